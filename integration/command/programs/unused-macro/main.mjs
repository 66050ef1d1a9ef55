import { TRACE_ALL_FUNCTIONS } from "trace.macro";
function f() {}
f();
