import { timeline } from "trace.macro/timeline";
import { configureForTest, load } from "./support/build.js";

describe("timeline", () => {
  function record(options) {
    const recording = timeline(options);
    configureForTest({ sink: recording.sink });
    const program = load(`TRACE_ALL_FUNCTIONS();
      export function leaf(token) { TRACE("mark"); }
      export async function job(gate) { leaf(1); await gate; leaf(2); }
      export async function main(...gates) { await Promise.all(gates.map((gate) => job(gate))); }`);
    return { ...program, file: () => JSON.parse(JSON.stringify(recording)) };
  }
  const callsOf = (file) => file.traceEvents.filter(({ ph }) => ph === "X");
  const holds = (a, b) => a !== b && a.tid === b.tid && a.ts < b.ts && b.ts + b.dur < a.ts + a.dur;
  const apart = (a, b) => a.tid !== b.tid || a.ts + a.dur < b.ts || b.ts + b.dur < a.ts;

  test.each([
    [1, 20],
    [20, 1],
  ])(
    "overlapping calls get lanes, and nest only under their callers: %i, %i",
    async (...delays) => {
      const { main, file } = record();
      await main(...delays.map((ms) => new Promise((resolve) => setTimeout(resolve, ms))));
      const calls = callsOf(file());
      for (const a of calls) {
        expect(
          calls.filter((b) => b !== a && !holds(a, b) && !holds(b, a) && !apart(a, b)),
        ).toEqual([]);
      }
      const paths = calls.map((call) =>
        [...calls.filter((outer) => holds(outer, call)), call].map(({ name }) => name).join("/"),
      );
      expect(paths.sort()).toEqual([
        "job",
        "job/leaf",
        "job/leaf",
        "main",
        "main/job",
        "main/job/leaf",
        "main/job/leaf",
      ]);
      expect(calls.find(({ name }) => name === "leaf").args).toMatchObject({
        line: 2,
        values: { token: "[redacted]" },
      });
    },
  );

  test("an open call is drawn up to now, and finished later", async () => {
    const { job, file } = record();
    const done = job();
    expect(callsOf(file())[0].args.unfinished).toBe(true);
    await done;
    expect(callsOf(file())[0].args).not.toHaveProperty("unfinished");
  });

  test("stays under its cap, and says what it dropped", () => {
    const { leaf, file } = record({ maxBytes: 10_000 });
    for (let count = 0; count < 1000; count++) leaf();
    const { traceEvents, otherData } = file();
    const kept = traceEvents.filter(({ name }) => name === "leaf");
    const exits = kept.filter(({ args }) => "result" in args);
    expect(kept.length + exits.length + otherData.droppedEvents).toBe(3000);
    expect(JSON.stringify(kept).length).toBeLessThan(10_000);
    expect(traceEvents.at(-1).name).toBe(
      `${otherData.droppedEvents} events dropped: raise maxBytes`,
    );
    expect(() => timeline({ maxBytes: "1" })).toThrow("maxBytes");
  });
});
