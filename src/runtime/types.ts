import type { SourceLocation } from "./location.js";

/**
 * What a sink receives. `name` is the function's name, or the callee as written for a traced call,
 * which has `args` in place of `values`. `id` pairs an entry with its exit, `depth` counts the
 * traced calls open on the stack, and `duration` is in milliseconds.
 */
export type TraceEvent = {
  name: string;
  location: SourceLocation;
  /** The `id` of the call that this belongs under, if there is one. */
  parent?: number;
  /** The `id` at the top of the chain. A call with no parent is its own root. */
  root?: number;
  /** On a function's entry: the statement that its caller was running, if the caller has `lines: true`. */
  from?: SourceLocation;
  /** On the exit of a function with `lines: true`: the last statement that it began. */
  at?: SourceLocation;
  /** What the `context` option returned. */
  context?: object;
} & (
  | { kind: "parameters"; values: Record<string, unknown> }
  | { kind: "value"; values: Record<string, unknown>; message?: string }
  | { kind: "enter"; id: number; depth: number; values?: Record<string, unknown>; args?: unknown[] }
  | { kind: "return"; id: number; depth: number; duration: number; result: unknown }
  | { kind: "throw"; id: number; depth: number; duration: number; error: unknown }
);

export type Sink = (event: TraceEvent) => void;

/** A call that `TRACE_CALLS` hands to a `through` hook. */
export interface Call {
  /** The callee as written, such as `bank.getAmount`. */
  name: string;
  args: unknown[];
  location: SourceLocation;
}

/** Stands in for a call. `proceed` makes the real one, with the same arguments or with others. */
export type Hook = (call: Call, proceed: (args?: unknown[]) => unknown) => unknown;

/** A class, and a function that gives the value to show in place of an instance. */
export type Formatter<Instance> = readonly [
  type: { prototype: Instance },
  format: (instance: Instance) => unknown,
];

export interface Limits {
  /** Levels of nesting shown. Default: 6. */
  depth: number;
  /** Elements or properties shown of one array, map, set or object. Default: 100. */
  items: number;
  /** Characters shown of one string. Default: 1,000. */
  stringLength: number;
  /** Bytes in one line, 1,024 or more. Default: 65,536. */
  size: number;
}

/** What `configure` takes. An option set to `undefined` goes back to its default. */
export interface Options<Instances extends readonly unknown[] = readonly unknown[]> {
  /**
   * `"on"`, `"off"`, or patterns on the file or the name: `"src/api/*,-*.health"`.
   * Default: the variable `TRACE_MACRO`, else `"on"`.
   */
  filter?: string | undefined;
  /** Default: the variable `TRACE_MACRO_FORMAT`, else `"text"`. */
  format?: "text" | "json" | undefined;
  /** Takes each line, newline included. Default: standard error, else the console. */
  write?: ((line: string) => void) | undefined;
  /** Takes each event, its values raw and unmasked, in place of `format` and `write`. */
  sink?: Sink | undefined;
  /** The names to mask at any depth, or `false`. To extend: `[...DEFAULT_REDACT, "pin"]`. */
  redact?: readonly (string | RegExp)[] | false | undefined;
  /** For example `[[Money, (money) => money.toString()]]`. */
  formatters?: { readonly [Index in keyof Instances]: Formatter<Instances[Index]> } | undefined;
  /** Setting any of them also lifts the budget that a text line has for each value. */
  limits?: Partial<Limits> | undefined;
  /** Called for each event, as in `() => ({ requestId: storage.getStore() })`. */
  context?: (() => object | null | undefined) | undefined;
  /** Asked as a chain starts, and for each event outside any call. What it refuses has no events. */
  when?: (() => unknown) | undefined;
  /** Holds a chain's lines, and writes them if a call threw, or the top call took so many milliseconds. */
  keep?: { failed?: true | undefined; slowerThan?: number | undefined } | undefined;
  /** `true` shows a value that has a `toJSON` as what that returns. */
  toJSON?: boolean | undefined;
  /** `true` reads proxies like objects in Node, and so runs their traps. */
  proxies?: boolean | undefined;
}
