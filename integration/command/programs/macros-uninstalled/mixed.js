import { CURRENT_LOCATION } from "trace.macro";
exports.line = CURRENT_LOCATION().line;
