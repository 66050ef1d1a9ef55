import type { EntryOptions, Site } from "../state.js";

/**
 * A call, from its entry on. `isOpen` and `height` tell its state:
 *
 *     enter ──▶ RUNNING (height > 0) ──── exit ───────────────────────▶ CLOSED (!isOpen)
 *                 │  ▲      │                                             ▲
 *         suspend │  │      │ exitAsync, or exit with `await: true`       │
 *                 ▼  │ resume                                             │
 *               SUSPENDED   └──▶ SETTLING ── its promise settles, or ─────┘
 *              (height 0)       (height 0)   its offer is withdrawn
 *
 * A timer, a promise or a callback may go on pointing at a closed call, so that keeps no value.
 * The optional fields are missing from a call that an earlier release's runtime has opened.
 */
export interface OpenCall {
  site: Site;
  options: EntryOptions | undefined;
  /** 0 for a call that is not recorded. */
  id: number;
  depth: number;
  start: number;

  /** Its place on the stack, from 1. */
  height: number;
  below: OpenCall | undefined;
  /** What the carrier held before the call went on the stack. */
  displaced?: OpenCall | undefined;

  isOpen?: boolean;
  parentId?: number | undefined;
  root?: number;
  /** How many calls are above it in its chain. */
  level?: number;
  /** Its parent; once it is closed, its nearest ancestor that was still open. */
  above?: OpenCall | undefined;
  /** The same, but not cut by `root: true`. */
  outer?: OpenCall | undefined;
  /** For a callback: the call that made it. */
  maker?: OpenCall | undefined;
  skipped?: Skipped | undefined;

  /** For an async generator: how to report its exit, for each value that it has tried to return. */
  awaited: Map<unknown, () => void> | undefined;
  /** Set when it has a promise to offer, with the `context` option's value of that moment. */
  held?: { context: object | undefined } | undefined;
  overhead?: Overhead | undefined;
  /** For `trace.macro/otel`. */
  otel?: unknown;
}

/**
 * Why a call has no events. It is on the stack all the same, so that the calls under it can tell.
 * Under `"chain"` nothing is recorded. Under `"call"`, `run --under` may yet find a call to start at.
 */
export type Skipped = "chain" | "call";

/** Our own work within a call, in milliseconds: see overhead.ts. */
export interface Overhead {
  /** What was done while none of its children was open. */
  own: number;
  openChildren: number;
  /** The thread's total, and that of its loader, when `own` was last brought up to date. */
  seen: number;
  seenOfLoader: number;
}
