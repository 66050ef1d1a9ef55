// Everything that the copies of the runtime in one thread share: `state`, `pending`, and each type
// that they name, `OpenCall` among them. The copies may be of different releases, so a field may be
// added, and none may change its name or its meaning. A field is optional if some release lacks it.
//
// Names that a release has used and this one does not, which must not get a new meaning:
// `state.overhead`, `state.loaderTime`, `state.reportedContext`, `call.overhead`, `call.spanContext`.
import type { OpenCall } from "./calls/open-call.js";
import type { Aliases, Origin } from "./format/layouts/event-format.js";
import type { invoke } from "./helpers/invoke.js";
import { sharedGlobal } from "./host/globals.js";
import type { SourceLocation } from "./location.js";
import { bare } from "./reflect.js";
import type { Hook, Options, TraceEvent } from "./types.js";

/** One macro use or traced call: static data, and the filter's cached answer. */
export interface Site {
  on: boolean;
  name: string;
  location: SourceLocation;
  /** For `TRACE`: each argument's source text, or null where the argument is part of the message. */
  labels: readonly (string | null)[];
  /** For `TRACE_CALLS`: the options that `traceCall` passes to `enter`. */
  options?: EntryOptions;
  /** For a function with `lines`: the places that events have named, by line and then by column. */
  statements?: Record<number, Record<number, SourceLocation>> | undefined;
}

/** The macros' `fields` option. Each expression is in a function, so that it can throw alone. */
export type LazyFields = Record<string, () => unknown>;

/** The third argument of `enter`. `args`, `result`, `root` and `await` are the macros' options. */
export interface EntryOptions {
  fields?: LazyFields;
  args?: boolean;
  result?: boolean;
  root?: boolean;
  await?: boolean;
  /** For a callback: the call of the traced function that created the closure. */
  maker?: OpenCall | false | undefined;
  /** Gives a constructor's `this`, which is the result that the constructor's caller gets. */
  instance?: () => unknown;
  /** The compiler has seen that the call's promise is awaited or chained at once. */
  handled?: boolean;
}

/** A promise that `call` has returned. `call` stays open in case the program handles the promise. */
export interface PendingPromise {
  call: OpenCall;
  promise: unknown;
  /** The stack height of the code that now holds `promise`. */
  height: number;
  /** `promise` is an element for a `Promise.all`, so other calls may run before it is handled. */
  isGathered: boolean;
  /** Closes `call` with `promise` itself as the result. */
  withdraw(): void;
  /** Closes `call` with the value or the error that `promise` has settled with. */
  settle(value: unknown, rejected: boolean): void;
}

/** The methods of `AsyncLocalStorage` that calls/carrier.ts uses. */
export interface Carrier {
  getStore(): OpenCall | undefined;
  enterWith(call: OpenCall | undefined): void;
  disable(): void;
}

/** `run`'s options `--under`, `--depth` and `--no-values`. */
export interface Selection {
  /** The copies of release 0.4 and earlier give no `file`. */
  startsChain(name: string, file?: string): boolean;
  depth: number;
  hasValues: boolean;
}

/** How a `Keeper` makes a line of its own, and where it writes lines. */
export interface LineOutput {
  format(event: TraceEvent, level: number): string;
  write(line: string): unknown;
}

/** Holds lines for the option `keep`. */
export interface Keeper {
  take(event: TraceEvent, line: string, output: LineOutput): unknown;
  /** Writes every line that is held. */
  stop(): void;
}

/** Where a `parameters` or `value` event belongs. Outside any call, it has no `parent` or `root`. */
export interface Placement {
  parent?: number;
  root?: number;
  /** How many calls are above the event in its chain. */
  level: number;
  /** False under `run --no-values`. */
  hasValues: boolean;
  /** To be called once the event has been delivered. */
  onDelivered?: (() => void) | undefined;
}

/** All that the rest of the runtime asks of calls/. */
export interface CallsPlugin {
  /** Under which call, if any, does an event of this name belong? Undefined if it is not wanted. */
  placeEvent(name: string): Placement | undefined;
  /** Called after `configure` has changed the options. */
  onConfigure(): void;
}

interface State {
  /** Replaced, never mutated, so that a change of identity invalidates what was derived from it. */
  options: Options;
  /** The options from `TRACE_MACRO` and `TRACE_MACRO_FORMAT`, once they have been read. */
  environment?: Options;
  sites: Map<string, Site>;
  aliases?: WeakMap<SourceLocation, Aliases>;
  /** True while an event is delivered, so that the calls that a sink makes go untraced. */
  busy: boolean;
  /** The `sink` or `write` whose failure has been reported. */
  reported?: unknown;
  /** True once a sink has been made whose records have the field `overhead`. */
  hasLoggerSink?: boolean;
  /** The call whose entry or exit a sink is being given: see sink-call.ts. */
  reporting?: OpenCall | undefined;

  // Written by calls/.
  calls?: CallsPlugin;
  /** The innermost traced call on the stack. */
  top: OpenCall | undefined;
  lastId: number;
  /** Unset before the first traced call, and while every site is off. */
  carrier?: Carrier | undefined;
  /** The pending promises, in the order of their heights. */
  offers?: PendingPromise[];
  /** The stack height at which the argument of a `Promise.all` is being evaluated. */
  gathering?: number | undefined;
  keeper?: Keeper;

  // Written by `attach`, which describes them.
  selection?: Selection | undefined;
  origin?: Origin | undefined;
  ignoresSpies?: boolean;
  buildTime?: () => number;
}

/** The innermost call that `invoke` is making. */
interface PendingInvocation {
  location: SourceLocation | undefined;
  /** The function that `location` is meant for. Cleared when that function's body starts. */
  callee: unknown;
  /** Which copy's `invoke` is making the call. */
  invoke: typeof invoke | undefined;
  /** The `through` hook whose own code is running. */
  hook: Hook | undefined;
}

const STATE = "trace.macro";
const PENDING = "trace.macro/pending";

/** The keys, for `Symbol.for`, under which the global object has `state` and `pending`. */
export const SHARED_GLOBALS = [STATE, PENDING];

export const state: State = /* @__PURE__ */ sharedGlobal<State>(
  STATE,
  /* @__PURE__ */ bare({
    options: /* @__PURE__ */ bare({}),
    sites: new Map(),
    top: undefined,
    lastId: 0,
    busy: false,
  }),
);

export const pending: PendingInvocation = /* @__PURE__ */ sharedGlobal<PendingInvocation>(PENDING, {
  location: undefined,
  callee: undefined,
  invoke: undefined,
  hook: undefined,
});
