// `--out` to a pipe or a descriptor.
import { BIN } from "../support/execute.js";
import { project } from "./fresh-project.js";

const CALLS = 300;

beforeEach(() =>
  project.write({
    "main.js": `function work(text) {} for (let i = 0; i < ${CALLS}; i++) work("a".repeat(900)); if (process.argv[2]) console.log("v1");`,
  }),
);

/** Runs a line of bash, in which `run` is ours, and gives how many calls the trace in out.jsonl has. */
function callsAfter(line) {
  const script = `set -o pipefail; run() { "${process.execPath}" "${BIN}" run --trace main.js "$@"; }; ${line}`;
  expect(project.execute("bash", ["-c", script], { timeout: 30_000 })).toMatchObject({
    stderr: "",
    status: 0,
  });
  return project.lines().filter(({ kind }) => kind === "return").length;
}

test("three processes at once write whole lines to a slow pipe", () => {
  const three = "node main.js & node main.js & node main.js; wait";
  expect(callsAfter(`run --out /dev/stdout -- sh -c '${three}' | (sleep 1; cat > out.jsonl)`)).toBe(
    3 * CALLS,
  );
});

test("a process whose output is redirected writes only its own there", () => {
  expect(
    callsAfter("run --out /dev/stdout -- sh -c 'node main.js v > version.txt' | cat > out.jsonl"),
  ).toBe(CALLS);
  expect(project.text("version.txt")).toBe("v1\n");
});

test("a FIFO takes two processes in turn", () => {
  const line =
    "mkfifo fifo; cat fifo > out.jsonl & run --out fifo -- sh -c 'node main.js; node main.js'; wait";
  expect(callsAfter(line)).toBe(2 * CALLS);
});

test.each(["main.js", "-- node main.js"])("a descriptor takes the lines of %s", (target) => {
  expect(callsAfter(`run --out /dev/fd/7 ${target} 7> out.jsonl`)).toBe(CALLS);
});

test("a descriptor that was not passed in is refused", () => {
  expect(project.trace("--out /dev/fd/7 main.js")).toMatchObject({
    stderr: expect.stringContaining("is not open in this process"),
    status: 2,
  });
});
