// What gives way when a JSON line, or a logger's record, has too little room.
import { TRACE } from "trace.macro";
import { pinoSink } from "trace.macro/pino";
import { configureForTest } from "../../support/build.js";
import { lineOf } from "../../support/shown.js";

function recordOf(v, options) {
  let record;
  const sink = pinoSink({ info: (given) => (record = given) });
  configureForTest({ ...options, sink });
  TRACE(v);
  return JSON.stringify(record);
}

class OrderLine {
  addedAt = new Date(0);
}
const orders = (count) =>
  Array.from({ length: count }, (_, id) => ({
    id,
    lines: Array.from({ length: 9 }, () => new OrderLine()),
  }));
const HUGE = Object.fromEntries(Array.from({ length: 99 }, (_, key) => [key, "x ".repeat(499)]));

describe.each([
  ["a line", (value, options) => lineOf(value, { format: "json", ...options })],
  ["a record", recordOf],
])("in %s", (_, write) => {
  function parsed(value, size = 65536) {
    const line = write(value, { limits: { size } });
    expect(Buffer.byteLength(line)).toBeLessThanOrEqual(size);
    return JSON.parse(line);
  }

  test("the last entries of types give way before any value does", () => {
    const { values, types } = parsed(orders(100));
    expect(values.v).toEqual(JSON.parse(JSON.stringify(orders(100))));
    expect(types["/values/v/0/lines/0/addedAt"]).toBe("Date");
    expect(types["/values/v/99/lines/0"]).toBeUndefined();
    expect(Object.keys(parsed(orders(10)).types)).toHaveLength(180);
  });

  test("types give way to wide characters too", () => {
    const value = [...Array(21).fill("語".repeat(1000)), ...orders(4)];
    expect(parsed(value).values.v).toEqual(JSON.parse(JSON.stringify(value)));
  });

  test.each([1024, 65536])("a large member leaves its siblings room, within %i bytes", (size) => {
    const value = {
      first: 1,
      config: HUGE,
      more: { config: HUGE },
      user: { id: 7 },
      count: 3,
      name: "ann",
    };
    const shown = parsed(value, size).values.v;
    expect(shown).toMatchObject({ first: 1, count: 3, name: "ann" });
    expect(shown.user).toEqual(size > 1024 ? { id: 7 } : undefined);
    expect(shown.config).toMatchObject({ 0: expect.stringMatching(/^x x /) });
  });

  test("a large item leaves the rest of a tuple room", () => {
    expect(parsed([HUGE, 3, { id: 7 }]).values.v.slice(1)).toEqual([3, { id: 7 }]);
    expect(parsed(Array(9).fill(HUGE)).values.v.slice(1)).toEqual(["… 8 more"]);
  });

  test("a member after a large one is masked, and has its type", () => {
    const line = write({ config: HUGE, at: new Date(0), password: "a" });
    expect(line).toContain('"password":"[redacted]"}},"types":{"/values/v/at":"Date"}');
  });
});
