import { TRACE } from "trace.macro";

jest.enableAutomock();

test("the runtime is not automocked", () => {
  const half = (net) => TRACE(net / 2);
  expect(half(84)).toBe(42);
});
