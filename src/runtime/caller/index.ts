// `trace.macro/caller`: the helpers for a CURRENT_LOCATION() in a default parameter. Only such
// expansions import it, so no other bundle carries the stack reader.
export { arrived, caller, identify } from "./locate.js";
