// The spill to disk, and logs that are long enough to be read in batches.
import fc from "fast-check";
import { chart, linesOf, readerModule } from "../../../support/logs.js";

const { Store } = readerModule("input/store");
const { parseEvent } = readerModule("input/event");
const [ENTRY] = linesOf({ name: "f", from: 0 });

test("gives back each line, in any order of adding, reading and releasing", () => {
  const step = fc.tuple(
    fc.constantFrom("add", "add", "get", "release"),
    fc.nat(),
    fc.constantFrom(0, 900, 70_000),
  );
  const property = fc.property(fc.array(step, { minLength: 30, maxLength: 60 }), (steps) => {
    const store = new Store(500);
    const held = [];
    const expectWhole = ({ stored, text }) =>
      expect(store.get(stored).fields.text === text).toBe(true);
    for (const [action, number, length] of steps) {
      if (action === "add") {
        const text = `${number}${"é".repeat(length)}`;
        const line = JSON.stringify({ ...ENTRY, text });
        held.push({ stored: store.add(parseEvent(line), line), text });
      } else if (held.length && action === "get") {
        expectWhole(held[number % held.length]);
      } else if (held.length) {
        store.release(held.splice(number % held.length, 1)[0].stored);
      }
    }
    held.forEach(expectWhole);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("keeps no more in memory than it is allowed, and has that room again after a release", () => {
  const line = JSON.stringify(ENTRY);
  const store = new Store(line.length);
  const add = () => store.add(parseEvent(line), line);
  const [first, second] = [add(), add()];
  store.release(first);
  const isInMemory = (stored) => typeof stored === "object";
  expect([first, second, add()].map(isInMemory)).toEqual([true, false, true]);
});

test.each([
  ["one after another", 0.2, 1],
  ["twenty in flight", 20, 70],
])(
  "a timeline of many chains, %s, has each call once, nested on few lanes",
  async (_, length, mostLanes) => {
    const requests = Array.from({ length: 6000 }, (_, index) => {
      const from = index * (length < 1 ? 0.3 : 1);
      return {
        name: "handle",
        from,
        to: from + length,
        children: [{ name: "query", from: from + 0.05, to: from + 0.1 }],
      };
    });
    const calls = (await chart(linesOf(...requests))).traceEvents.filter(({ ph }) => ph === "X");
    expect(calls).toHaveLength(12_000);
    const open = new Map();
    const wrong = calls
      .sort((a, b) => a.ts - b.ts)
      .filter(({ name, tid, ts, dur }) => {
        const ends = (open.get(tid) ?? []).filter((end) => end >= ts);
        open.set(tid, [...ends, ts + dur]);
        return ends.length !== (name === "query" ? 1 : 0) || ts + dur >= (ends[0] ?? Infinity);
      });
    expect(wrong).toEqual([]);
    expect(open.size).toBeLessThanOrEqual(mostLanes);
  },
);
