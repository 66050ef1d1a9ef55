import fs from "node:fs";
import { timeline } from "trace.macro/timeline";
import { configureForTest, load, ROOT } from "../support/build.js";
import { chart, linesOf, pathsOf } from "../support/logs.js";
import { node } from "../support/process.js";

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

  test.each([
    [1, 20],
    [20, 1],
  ])(
    "overlapping calls get lanes, and nest only under their callers: %i, %i",
    async (...delays) => {
      const { main, file } = record();
      await main(...delays.map((ms) => new Promise((resolve) => setTimeout(resolve, ms))));
      const calls = callsOf(file());
      expect(pathsOf(file()).sort()).toEqual([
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

  test("work that a call starts is drawn under it, and a value stays under its function", async () => {
    const recording = timeline();
    configureForTest({ sink: recording.sink });
    const { main } = load(`TRACE_ALL_FUNCTIONS();
      function tick() {}
      async function job() { await null; }
      export async function main() {
        await new Promise((resolve) => setTimeout(() => resolve(tick())));
        const done = job();
        TRACE("waiting");
        await done;
      }`);
    await main();
    const file = recording.toJSON();
    expect(pathsOf(file)).toEqual(["main", "main/tick", "job"]);
    expect(file.traceEvents.find(({ ph }) => ph === "i").tid).toBe(1);
  });

  test.each([TextDecoder, undefined])(
    "keeps many calls whole, where TextDecoder is %p",
    (decoder) => {
      const original = TextDecoder;
      globalThis.TextDecoder = decoder;
      const recording = timeline();
      globalThis.TextDecoder = original;
      configureForTest({ sink: recording.sink });
      const { echo } = load(`export function echo(text) { TRACE_FUNCTION(); return text; }`);
      const texts = Array.from({ length: 200 }, (_, index) => echo(`${index}\n😀\ud800`));
      expect(callsOf(recording.toJSON()).map(({ args }) => args.result)).toEqual(texts);
    },
  );

  test("leaves the program's clock alone", () => {
    const { leaf, file } = record();
    const clock = jest.spyOn(performance, "now").mockReturnValue(NaN);
    leaf();
    const [{ dur }] = callsOf(file());
    const readings = clock.mock.calls.length;
    clock.mockRestore();
    expect([dur > 0, readings]).toEqual([true, 0]);
  });

  test("an open call is drawn up to now, and finished later", async () => {
    const { job, file } = record();
    const done = job();
    expect(callsOf(file())[0].args.unfinished).toBe(true);
    await done;
    expect(callsOf(file())[0].args).not.toHaveProperty("unfinished");
  });

  test("a call that began before the recording is left out", async () => {
    const done = record().job();
    const { leaf, file } = record();
    leaf();
    await done;
    expect(pathsOf(file())).toEqual(["leaf", "leaf"]);
    expect(file().traceEvents.filter(({ name }) => name === "job")).toEqual([]);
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

describe("DevTools", () => {
  const ENGINE = `${ROOT}/node_modules/@paulirish/trace_engine`;
  const ORDINARY = ["main", "Db.commit", "Map", "loadUser", "App", "fs.readFile", "toString"];

  /** Each string in its reader's source that could be the name of one of Chrome's events. */
  function itsNames() {
    const folder = `${ENGINE}/models/trace`;
    const source = fs
      .readdirSync(folder, { recursive: true })
      .filter((file) => file.endsWith(".js"))
      .map((file) => fs.readFileSync(`${folder}/${file}`, "utf8"))
      .join("");
    const declared = source.matchAll(/\bName\["\w+"\] = "([^"]+)"/g);
    const compared = source.matchAll(/\b(?:e|event)\.name [!=]== '([^']+)'/g);
    return [...new Set([...declared, ...compared].map(([, name]) => name))];
  }

  /** The names that its reader finds on the lanes. */
  function open(file) {
    const program = `
      import { json } from "node:stream/consumers";
      import { analyzeEvents } from "@paulirish/trace_engine/analyze-trace.mjs";
      const { parsedTrace } = await analyzeEvents((await json(process.stdin)).traceEvents);
      const lanes = [...parsedTrace.data.Renderer.processes.values()].flatMap((p) => [...p.threads.values()]);
      console.log(JSON.stringify(lanes.flatMap(({ entries }) => entries.map(({ name }) => name))));`;
    const { stdout, stderr } = node(
      ["--input-type=module", "-e", program],
      {},
      JSON.stringify(file),
    );
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  }

  function fromSink(names) {
    const recording = timeline();
    const location = { file: "src/a.ts", line: 1, column: 1 };
    names.forEach((name, id) => {
      recording.sink({ kind: "enter", name, location, id, depth: 0, values: {} });
      recording.sink({ kind: "return", name, location, id, depth: 0, duration: 0, result: 1 });
      recording.sink({ kind: "parameters", name, location, values: {} });
    });
    return recording.toJSON();
  }
  const fromCommand = async (names) =>
    await chart(linesOf(...names.map((name, index) => ({ name, from: index, to: index + 0.5 }))));

  test.each([
    ["the sink", fromSink],
    ["the command", fromCommand],
  ])("opens the file of %s, whatever the functions are called", async (_, fileOf) => {
    const taken = [...itsNames(), "SomeLaterEvent"];
    expect(taken.length).toBeGreaterThan(150);
    const file = await fileOf([...taken, ...ORDINARY]);
    expect([...new Set(open(file))]).toEqual([...taken.map((name) => `${name}()`), ...ORDINARY]);
    const calls = file.traceEvents.filter(({ ph }) => ph === "X");
    expect(calls.map(({ name, args }) => args.function ?? name)).toEqual([...taken, ...ORDINARY]);
  });
});
