import { TRACE_ALL_FUNCTIONS } from "trace.macro";
TRACE_ALL_FUNCTIONS({ exported: true });
export function shown() {
  hidden();
}
function hidden() {}
shown();
