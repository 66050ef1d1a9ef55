import type { SourceLocation } from "./runtime/location.js";
import type { Hook } from "./runtime/types.js";

export type { Call, Hook, TraceEvent } from "./runtime/types.js";
export type { SourceLocation };

/** Written as an object literal, which is read at compile time. */
export interface ParameterOptions {
  /** Parameters to leave out: `skip: [socket]`. */
  skip?: readonly unknown[];
  /** Parameters to replace with `"[redacted]"`: `redact: [pin]`. */
  redact?: readonly unknown[];
  /** Values to add, or to replace a parameter with: `fields: { userId: user.id }`. */
  fields?: Record<string, unknown>;
}

export interface TraceParametersOptions extends ParameterOptions {
  /** `true` reports a method's receiver as the first value, named `this`. */
  this?: boolean;
}

export interface FunctionOptions extends TraceParametersOptions {
  /** `false` keeps the result out of the event. */
  result?: boolean;
  /** `true` ends a call that gives a promise when the promise settles. */
  await?: boolean;
  /** `true` notes each statement, so that events say which `return` was taken, and where a call came from. */
  lines?: boolean;
  /** `true` reports each assignment and each condition of the function, as `TRACE` would. It turns `lines` on too. */
  steps?: boolean;
  /** `true` starts a chain of its own: the call has no parent. */
  root?: boolean;
}

/** No parameter is in scope at the top level, so here `skip` and `redact` take strings too. */
export interface AllFunctionsOptions extends Omit<FunctionOptions, "root"> {
  /** `true` covers only exported functions, and the public methods of what is exported. */
  exported?: boolean;
  /** `true` covers nameless functions too, named for where they go: `app.get("/") callback`. */
  callbacks?: boolean;
}

export interface CallOptions {
  /** Runs in place of each call and its events, whatever the filter says. */
  through?: Hook;
  /** `true` ends a call that gives a promise when the promise settles. Not with `through`. */
  await?: boolean;
  /** `false` keeps the arguments out of the events. */
  args?: boolean;
  /** `false` keeps the result out of the events. */
  result?: boolean;
}

/** A binding, a member path, or the specifier of a module that this file imports. */
export type Target = (object & { through?: never }) | string | null | undefined;

function uncompiled(macro: string): never {
  throw new Error(
    `trace.macro: ${macro}() ran without being compiled. Install babel-plugin-macros, add ` +
      `"plugins": ["macros"] to your Babel config, and check that Babel builds this file. ` +
      `Write import { ${macro} } from "trace.macro": a re-export or import() is not expanded. ` +
      `Without Babel, start the program with "npx trace.macro run FILE".`,
  );
}

/**
 * Reports every parameter of the enclosing function, with its name and this location.
 *
 * @example
 * function transfer(from: string, amount: number, password: string) {
 *   TRACE_ALL_PARAMETERS();
 * }
 * // src/bank.ts:4:3 transfer(from="alice", amount=5, password=[redacted])
 */
export function TRACE_ALL_PARAMETERS(options?: TraceParametersOptions): undefined;
export function TRACE_ALL_PARAMETERS(): never {
  uncompiled("TRACE_ALL_PARAMETERS");
}

/**
 * Becomes an object literal of the enclosing function's parameters, for your own logger.
 *
 * @example
 * function transfer(from: string, amount: number) {
 *   logger.info(ALL_PARAMETERS()); // logger.info({ from, amount })
 * }
 */
export function ALL_PARAMETERS(options?: ParameterOptions): Record<string, unknown>;
export function ALL_PARAMETERS(): never {
  uncompiled("ALL_PARAMETERS");
}

/**
 * This place in the source. In a parameter's default value, the place of the call.
 *
 * @example
 * function check(ok: boolean, at = CURRENT_LOCATION()) {
 *   if (!ok) throw new Error(`check failed at ${at}`);
 * }
 */
export function CURRENT_LOCATION(): SourceLocation {
  uncompiled("CURRENT_LOCATION");
}

/**
 * Reports each argument under its source text, and gives the last one's value. String and template
 * literals are the message. The arguments are evaluated once, whether tracing is on or not.
 *
 * @example
 * const total = TRACE("subtotal", price * count);
 * // src/cart.ts:7:17 checkout: subtotal price * count=12
 */
export function TRACE(): undefined;
export function TRACE<Last>(...expressions: [...unknown[], Last]): Last;
export function TRACE(): never {
  uncompiled("TRACE");
}

/**
 * Reports the enclosing function's entry, and its result or error with the duration. It is a
 * statement in the function's own body.
 *
 * @example
 * async function load(id: string) {
 *   TRACE_FUNCTION();
 *   return db.get(id);
 * }
 */
export function TRACE_FUNCTION(options?: FunctionOptions): void;
export function TRACE_FUNCTION(): never {
  uncompiled("TRACE_FUNCTION");
}

/**
 * `TRACE_FUNCTION()` for every named function and method in this file. It stands at the top level.
 *
 * @example
 * TRACE_ALL_FUNCTIONS({ exported: true });
 */
export function TRACE_ALL_FUNCTIONS(options?: AllFunctionsOptions): void;
export function TRACE_ALL_FUNCTIONS(): never {
  uncompiled("TRACE_ALL_FUNCTIONS");
}

/**
 * Reports the calls that this block makes through the targets, or sends them through a hook.
 *
 * @example
 * import * as bank from "bank-api";
 * TRACE_CALLS(bank);
 * @example
 * TRACE_CALLS("node:fs", { through: (call, proceed) => (console.log(call.args[0]), proceed()) });
 */
export function TRACE_CALLS(...targets: [Target, ...Target[]]): void;
export function TRACE_CALLS(...targetsAndOptions: [Target, ...Target[], CallOptions]): void;
export function TRACE_CALLS(): never {
  uncompiled("TRACE_CALLS");
}

/**
 * Makes the calls in this block through the targets carry their exact location, for callees that
 * have `CURRENT_LOCATION()` as a default. No argument is added.
 *
 * @example
 * PASS_LOCATION(db);
 * db.commit();
 */
export function PASS_LOCATION(...targets: [Target, ...Target[]]): void;
export function PASS_LOCATION(): never {
  uncompiled("PASS_LOCATION");
}

export default {
  TRACE_ALL_PARAMETERS,
  ALL_PARAMETERS,
  CURRENT_LOCATION,
  TRACE,
  TRACE_FUNCTION,
  TRACE_ALL_FUNCTIONS,
  TRACE_CALLS,
  PASS_LOCATION,
};
