// A traced callback belongs to the call that made it.
import { createPool } from "generic-pool";
import { once } from "node:events";
import net from "node:net";
import { compile, run } from "../../support/build.js";
import { native } from "../../support/native.js";
import { node, script } from "../../support/process.js";

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** For each call of `name`: its `id`, and that of the request at the top of its chain. */
function ownersOf(events, name) {
  const entries = events.filter(({ kind }) => kind === "enter");
  return entries
    .filter((event) => event.name === name)
    .map(({ values, root }) => [values.id, entries.find(({ id }) => id === root).values.id]);
}

const OWN = [
  [1, 1],
  [2, 2],
  [3, 3],
];
const REQUEST = `TRACE_ALL_FUNCTIONS({ callbacks: true });
  async function query(id, sleep) { await sleep(2); }
  export async function request(id, add, sleep) { await add(() => query(id, sleep)); await sleep(20); }`;

test.each([
  [
    "p-queue",
    () =>
      (
        (queue) => (job) =>
          queue.add(job)
      )(new (native("p-queue").default)({ concurrency: 1 })),
  ],
  ["p-limit", () => native("p-limit").default(1)],
  [
    "generic-pool",
    () =>
      (
        (pool) => (job) =>
          pool.use(job)
      )(createPool({ create: async () => ({}), destroy: async () => {} })),
  ],
])("through %s", async (_, create) => {
  const { events, exports } = run(REQUEST);
  const add = create();
  await Promise.all([1, 2, 3].map((id) => exports.request(id, add, sleep)));
  expect(ownersOf(events, "query")).toEqual(OWN);
});

test("on a socket that another request has opened", async () => {
  const server = net.createServer((socket) => socket.pipe(socket)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { events, exports } = run(`TRACE_ALL_FUNCTIONS({ callbacks: true });
    function answered(id) {}
    export async function request(id, connect) {
      await new Promise((resolve) => connect().once("data", () => resolve(answered(id))).write("a"));
    }`);
  // `new Promise`'s own callback has ended by then, so its maker is the one that counts.
  let socket;
  const connect = () => (socket ??= net.connect(server.address().port, "127.0.0.1"));
  await Promise.all([1, 2, 3].map((id) => exports.request(id, connect)));
  socket.destroy();
  server.close();
  expect(ownersOf(events, "answered")).toEqual(OWN);
});

const parentsOf = (events) =>
  events
    .filter(({ kind }) => kind === "enter")
    .map(({ name, parent }) => `${name}<${events.find(({ id }) => id === parent)?.name ?? ""}`);

test.each([
  ["a call on the stack", "function run(job) { job(); }", "job<run"],
  [
    "work below the maker",
    "async function run(job) { setTimeout(job); await sleep(9); }",
    "job<run",
  ],
  [
    "a chain that the maker has started",
    "async function run(job) { TRACE_FUNCTION({ root: true }); setTimeout(job); await sleep(9); }",
    "job<run",
  ],
])("%s stays the parent", async (_, runner, expected) => {
  const { events, exports } = run(`TRACE_ALL_FUNCTIONS(); ${runner}
    let sleep;
    export async function maker(given) { sleep = given; function job() {} await run(job); }`);
  await exports.maker(sleep);
  expect(parentsOf(events).at(-1)).toBe(expected);
});

test("a maker that has ended is no parent", () => {
  const { events } = run(
    `TRACE_ALL_FUNCTIONS(); function maker() { return function made() {}; } maker()();`,
  );
  expect(parentsOf(events)).toEqual(["maker<", "made<"]);
});

test("a function in a default, a mock's factory and a server function read no maker", () => {
  const source = `TRACE_ALL_FUNCTIONS({ callbacks: true });
    export function f(vi, given = () => 1) { vi.mock("a", () => {}); async function save() { "use server"; } return given(); }`;
  expect(compile(source)).not.toContain("maker");
  expect(run(source).exports.f({ mock() {} })).toBe(1);
});

test("a callback keeps nothing of its maker's ended call alive", () => {
  const program = script(`TRACE_ALL_FUNCTIONS({ callbacks: true, await: true });
    require("trace.macro/runtime").configure({ sink: ({ name }) => name === "maker" && console.log(name), context: () => ({ context }) });
    let context = {};
    function maker(argument) { globalThis.kept = () => {}; return {}; }
    const refs = [context, {}].map((value) => new WeakRef(value));
    refs.push(new WeakRef(maker(refs[1].deref())));
    context = undefined;
    setTimeout(() => { gc(); console.log(refs.map((ref) => ref.deref())); });`);
  expect(node(["--expose-gc", "-e", program]).stdout).toBe(
    "maker\nmaker\n[ undefined, undefined, undefined ]\n",
  );
});

test("a timer that sets itself again keeps none of its earlier calls alive", () => {
  const program = script(`TRACE_ALL_FUNCTIONS({ callbacks: true });
    const { callOf } = require("./dist/cjs/runtime/internal.js");
    let first, ticks = 0;
    require("trace.macro/runtime").configure({ sink: (event) => (first ??= new WeakRef(callOf(event))) });
    function tick() {
      if (ticks++ < 10) return void setTimeout(() => tick());
      gc();
      console.log(first.deref());
    }
    tick();`);
  expect(node(["--expose-gc", "-e", program]).stdout).toBe("undefined\n");
});
