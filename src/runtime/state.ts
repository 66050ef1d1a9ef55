import type { OpenCall } from "./calls/open-call.js";
import { shared } from "./host/attempt.js";
import type { SourceLocation } from "./location.js";
import type { Options, TraceEvent } from "./types.js";

/** One macro use or traced call: static data, and the filter's cached answer. */
export interface Site {
  on: boolean;
  name: string;
  location: SourceLocation;
  /** For `TRACE`: each argument's source text, or null where it is part of the message. */
  labels: readonly (string | null)[];
  /** For `TRACE_CALLS`, whose calls have no other place for them. */
  options?: EntryOptions;
}

/** For a value's label, the other names that the source has for it. */
export type Aliases = Record<string, readonly string[]>;

/** The `fields` option, each expression deferred so that it can fail alone. */
export type LazyFields = Record<string, () => unknown>;

export interface EntryOptions {
  fields?: LazyFields;
  /** For `TRACE_CALLS`. */
  args?: boolean;
  result?: boolean;
  /** For a callback: the call of the traced function that made it. */
  maker?: OpenCall | false | undefined;
  /** Gives a constructor's `this`, which is what its caller gets. */
  instance?: () => unknown;
  root?: boolean;
  await?: boolean;
  /** The compiler has seen the program handle this call's promise. */
  handled?: boolean;
}

/** A call that has given a promise, and stays open in case the program is seen to handle it. */
export interface PendingPromise {
  promise: unknown;
  /** The height of the stack where the promise now is. */
  height: number;
  /** It is among the arguments of a `Promise.all`, so other calls may come before it is handled. */
  isGathered: boolean;
  /** Ends the call with the promise as its value. */
  withdraw(): void;
  /** Ends the call with what the promise came to. */
  settle(value: unknown, rejected: boolean): void;
  call: OpenCall;
}

/** The part of `AsyncLocalStorage` that chains need. */
export interface Carrier {
  getStore(): OpenCall | undefined;
  enterWith(call: OpenCall | undefined): void;
  disable(): void;
}

/** What `run`'s options leave to be recorded. */
export interface Selection {
  startsChain(name: string): boolean;
  depth: number;
  hasValues: boolean;
}

/** How lines are made, and where they go. */
export interface LineOutput {
  format(event: TraceEvent, level: number): string;
  write(line: string): unknown;
}

/** Holds lines for the option `keep`. */
export interface Keeper {
  take(event: TraceEvent, line: string, output: LineOutput): unknown;
  /** Writes what it holds. */
  stop(): void;
}

interface State {
  /** Replaced, never changed, so that its identity tells when to recompute the settings. */
  options: Options;
  environment?: Options;
  sites: Map<string, Site>;
  /** The innermost traced call on the stack. */
  top: OpenCall | undefined;
  lastId: number;
  /** Set while an event is delivered, so that a sink's own calls go untraced. */
  busy: boolean;
  /** The sink or writer whose failure has been reported. */
  reported?: unknown;
  selection?: Selection;
  /** Made by `configure`, so that a bundle without that does without it. */
  keeper?: Keeper;
  /** The thread's own work so far, and how much of it the event loop's waits have absorbed. */
  overhead?: Record<"all" | "sampled" | "absorbed" | "turnStart" | "turn" | "idle", number>;
  /** Its one element is the milliseconds that Node's thread for hooks has spent on builds. */
  loaderTime?: Float64Array;
  /** The call whose entry or exit is being delivered. */
  reporting?: OpenCall | undefined;
  aliases?: WeakMap<SourceLocation, Aliases>;
  /** Takes the running call to the work that it starts. Unset while every site is off. */
  carrier?: Carrier | undefined;
  /** In the order of their heights. */
  offers?: PendingPromise[];
  /** The height at which the argument of a `Promise.all` is being evaluated. */
  gathering?: number | undefined;
  /** What lines say of where they come from, where a program has several processes or threads. */
  origin?: { pid?: number; thread?: number };
  /** Lines go past a replaced `process.stderr.write`: a command's tests did not ask for them. */
  ignoresSpies?: boolean;
}

/**
 * Every copy of the runtime in a program shares this object, whatever its version. LazyFields may be
 * added to it and to the types that it holds; none may change its meaning.
 */
export const state: State = shared<State>("trace.macro", {
  options: {},
  sites: new Map(),
  top: undefined,
  lastId: 0,
  busy: false,
});

export const currentDepth = (): number => state.top?.height ?? 0;
