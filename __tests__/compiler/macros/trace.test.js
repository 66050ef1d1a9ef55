import { BUILDS, collectLines, configureForTest, load, run } from "../../support/build.js";

describe.each(Object.entries(BUILDS))("%s", (_, build) => {
  test("labels values with their source, and takes literals for the message", () => {
    const { events, exports } = run(
      "let i = 1; export const last = TRACE('at', i++, `step ${i}`, i++, [i]\n  .length); TRACE();",
      build,
    );
    expect(exports.last).toBe(1);
    expect(events[0]).toMatchObject({ kind: "value", message: "at step 2" });
    expect(events[0].values).toEqual({ "i++": 1, "i++ #2": 2, "[i].length": 1 });
    expect(events[1].values).toEqual({});
    expect(events[1]).not.toHaveProperty("message");
  });

  test.each([["on"], ["off"], ["on", "traces"]])(
    "evaluates once, in order: %s %s",
    async (...[filter, strip]) => {
      configureForTest({ filter });
      const { exports } = run(
        `export const log = [];
      const o = { m() { return this; }, kept: 1 };
      export async function f() { return TRACE(log.push("a"), TRACE(await log.push("b")), \`\${log.push("c")}\`); }
      export const rest = [TRACE(o.m)(), (delete TRACE(o.kept), o.kept), TRACE("text"), TRACE(), TRACE(1, 2) * 3];`,
        { ...build, strip },
      );
      expect(await exports.f()).toBe("3");
      expect(exports.log).toEqual(["a", "b", "c"]);
      expect(exports.rest).toEqual([undefined, 1, "text", undefined, 6]);
    },
  );
});

test("a label is the source as written, masked by its last name", () => {
  const lines = collectLines();
  load(
    `const user = { password: "x" }; function f() { TRACE("in", user.password, CURRENT_LOCATION().line as number); } f();`,
  );
  expect(lines).toEqual([
    "src/a.ts:1:48 f: in user.password=[redacted], CURRENT_LOCATION().line as number=1\n",
  ]);
});

test.each([undefined, "traces"])("a function takes no name through TRACE (strip: %s)", (strip) => {
  const { exports } = run(
    `const f = TRACE(() => 1), { g = TRACE("g", function () {}) } = {}, o = { C: TRACE(class {}) };
    export const names = [f.name, g.name, o.C.name];`,
    { strip },
  );
  expect(exports.names).toEqual(["", "", ""]);
});
