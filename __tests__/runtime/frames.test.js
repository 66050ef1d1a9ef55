import { pathToFileURL } from "node:url";
import { SourceLocation } from "trace.macro/runtime";
import { parseFrame } from "../../dist/cjs/runtime/internal.js";
import { load } from "../support/build.js";

const page = "app/(shop)/[id]/my page.ts";

test.each([
  [`    at main (${process.cwd()}/${page}:3:5)`, page, "main"],
  [`    at ${process.cwd()}/${page}:3:5`, page, ""],
  [`    at ${process.cwd()}/a (copy).ts:3:5`, "a (copy).ts", ""],
  [`    at Db.commit [as save] (${pathToFileURL(page)}?t=1:3:5)`, page, "Db.commit"],
  [
    `    at Object.<anonymous> (${process.cwd()}-other/a.js:3:5)`,
    `${process.cwd()}-other/a.js`,
    "",
  ],
  [
    "    at new Db (C:\\Program Files (x86)\\a.js:3:5)",
    "C:/Program Files (x86)/a.js",
    "Db.constructor",
  ],
  ["    at Object.get (file:///C:/my%20app/a.js:3:5)", "C:/my app/a.js", "get"],
  ["    at main (address at index.android.bundle:3:5)", "index.android.bundle", "main"],
  [
    "main/<@http://localhost:8080/@fs/a.js?v=2:3:5",
    "http://localhost:8080/@fs/a.js",
    "main.<anonymous>",
  ],
  ["@file:///home/me/(a)/b%20c.js:3:5", "/home/me/(a)/b c.js", ""],
  ["global code@https://example.com/[id]/a.js:3:5", "https://example.com/[id]/a.js", ""],
  ["https://example.com/@scope/a.js:3:5", "https://example.com/@scope/a.js", ""],
])("reads %s", (frame, file, name) => {
  expect(parseFrame(frame)).toEqual({ file, line: 3, column: 5, function: name });
});

test.each([
  "    at Array.forEach (<anonymous>)",
  "    at async main (/a.js:3:5)",
  "    at eval (eval at main (/a.js:3:5), <anonymous>:1:1)",
  "@http://localhost/a.js line 2 > eval:1:1",
  "forEach@[native code]",
  "something else",
  undefined,
])("has no location for %s", (frame) => {
  expect(parseFrame(frame)).toEqual(new SourceLocation());
});

describe("with the stack tampered with", () => {
  const { f } = load(`export const f = (at = CURRENT_LOCATION()) => at;`);

  function callWith(changes) {
    const before = Object.getOwnPropertyDescriptors(Error);
    Object.assign(Error, changes);
    try {
      const found = f();
      expect({
        ...Object.fromEntries(Object.keys(changes).map((key) => [key, Error[key]])),
      }).toEqual(changes);
      return found;
    } finally {
      Object.defineProperties(Error, before);
    }
  }

  test.each([
    ["off", { stackTraceLimit: 0 }],
    ["missing", { stackTraceLimit: undefined }],
    ["an array", { prepareStackTrace: (_, frames) => frames }],
    ["prose", { prepareStackTrace: () => "no\nframes\nhere" }],
    ["throwing", { prepareStackTrace: () => JSON.parse("{"), stackTraceLimit: 7 }],
  ])("a stack that is %s gives the unknown location", (_, changes) => {
    expect(callWith(changes)).toEqual(new SourceLocation());
  });

  test("an engine with no captureStackTrace and Firefox's format", () => {
    const prepareStackTrace = (_, frames) =>
      frames.map((frame) => `${frame.getFunctionName()}@${frame.getFileName()}:1:2`).join("\n");
    expect(
      callWith({ captureStackTrace: undefined, prepareStackTrace, stackTraceLimit: 1 }),
    ).toMatchObject({
      file: "__tests__/runtime/frames.test.js",
      function: "callWith",
    });
  });
});
