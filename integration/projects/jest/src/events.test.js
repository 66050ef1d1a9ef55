import { TRACE_ALL_PARAMETERS } from "trace.macro";
import { configure } from "trace.macro/runtime";

function transfer(from, amount) {
  TRACE_ALL_PARAMETERS();
}

test("transfer reports its parameters", () => {
  const events = [];
  const restore = configure({ filter: "on", sink: (event) => events.push(event) });
  transfer("alice", 5);
  restore();

  const { values, location } = events.find(({ kind }) => kind === "parameters");
  expect(values).toEqual({ from: "alice", amount: 5 });
  expect(location).toMatchObject({ line: 5, column: 3, function: "transfer" });
});
