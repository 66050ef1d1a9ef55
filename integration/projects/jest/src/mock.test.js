import { CURRENT_LOCATION, TRACE_FUNCTION } from "trace.macro";
import { configure } from "trace.macro/runtime";
import { connect } from "./db";

jest.mock("./db", () => ({
  connect(table) {
    TRACE_FUNCTION();
    return CURRENT_LOCATION();
  },
}));

test("macros work in a mock factory", () => {
  const sink = jest.fn();
  configure({ sink });
  expect(connect("t")).toEqual({
    file: "src/mock.test.js",
    line: 8,
    column: 12,
    function: "connect",
  });
  expect(sink.mock.calls[0][0].values).toEqual({ table: "t" });
});
