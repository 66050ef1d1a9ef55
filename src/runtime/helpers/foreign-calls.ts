import { enter, exit } from "./entries.js";
import { invoke } from "./invoke.js";
import type { Site } from "../state.js";

/** A call under `TRACE_CALLS`, whether its site is on or off. */
export function traceCall(
  site: Site,
  receiver: unknown,
  callee: unknown,
  ...args: unknown[]
): unknown {
  const call = site.on && enter(site, [...args], site.options);
  let outcome: unknown;
  let threw = false;
  try {
    return (outcome = invoke(site.location, site.name, receiver, callee, ...args));
  } catch (error) {
    threw = true;
    throw (outcome = error);
  } finally {
    if (call) exit(call, outcome, threw);
  }
}
