import { shared } from "./host/attempt.js";
import type { SourceLocation } from "./location.js";
import type { Options } from "./types.js";

/** One macro use or traced call: static data, and the filter's cached answer. */
export interface Site {
  on: boolean;
  name: string;
  location: SourceLocation;
  /** For `TRACE`: each argument's source text, or null where it is part of the message. */
  labels: readonly (string | null)[];
}

/** The `fields` option, each expression deferred so that it can fail alone. */
export type Fields = Record<string, () => unknown>;

export interface EntryOptions {
  fields?: Fields;
  result?: boolean;
  /** Gives a constructor's `this`, which is what its caller gets. */
  instance?: () => unknown;
}

/** A call between its entry and its exit. */
export interface OpenCall {
  site: Site;
  options: EntryOptions | undefined;
  id: number;
  depth: number;
  start: number;
  /** Its place on the stack, from 1; or 0 while it waits at an `await` or a `yield`. */
  height: number;
  below: OpenCall | undefined;
  /** For an async generator: how to report its exit, for each value that it has tried to return. */
  awaited: Map<unknown, () => void> | undefined;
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
  /** What lines say of where they come from, where a program has several processes or threads. */
  origin?: { pid?: number; thread?: number };
}

/**
 * Every copy of the runtime in a program shares this object, whatever its version. Fields may be
 * added to it and to the types above; none may change its meaning.
 */
export const state: State = shared<State>("trace.macro", {
  options: {},
  sites: new Map(),
  top: undefined,
  lastId: 0,
  busy: false,
});

export const currentDepth = (): number => state.top?.height ?? 0;
