// Finds the caller's location for a default parameter: the one that `invoke` has passed, if that is
// meant for this function, and else one from the stack.
import { parseFrame } from "../frames.js";
import { invoke, NEW } from "../helpers/invoke.js";
import type { SourceLocation } from "../location.js";
import { ownValue, prototypeOf } from "../reflect.js";
import { pending } from "../state.js";
import { readFrame } from "./read-frame.js";

/** Identifies the functions of one definition that cannot refer to itself by name, such as a method. */
interface Tag {
  /** The function that the definition has made. Null once it has made a second. */
  only?: unknown;
}

/** What an expansion passes as `self`: the function itself, or its tag. */
type Identity = (() => unknown) | Tag;

const identities = new WeakMap<object, object>();

/** Gives a tag to the function at `keys` below `holder`, and returns `holder`. */
export function identify(holder: unknown, tag: Tag, ...keys: string[]): unknown {
  const fn = keys.reduce(ownValue, holder);
  if (typeof fn === "function") {
    identities.set(fn, tag);
    tag.only = "only" in tag ? null : fn;
  }
  return holder;
}

/** The location of the call that is entering the function `self`. */
function locateCaller(self?: Identity, newTarget?: unknown): SourceLocation {
  const { location } = pending;
  if (location && is(pending.callee, self)) return location;
  const fn = typeof self === "function" ? self : self?.only;
  const frame = readFrame(is(newTarget, self) ? newTarget : fn, 2);
  // If `pending.callee` is a bound copy of `self`, only the stack shows that `invoke` made this call.
  return location && frame && isInvokeFrame(frame, !!newTarget) ? location : parseFrame(frame);
}

// Bun's `captureStackTrace` finds its function by name, so ours has one that users will not choose.
export { locateCaller as caller };

/** Called as the body of `self` starts, so that a recursive call does not get the same location. */
export function arrived(self?: Identity): void {
  if (is(pending.callee, self)) pending.callee = undefined;
}

function is(fn: unknown, self: Identity | undefined): boolean {
  return typeof fn === "function" && (fn === self || identityOf(fn) === self);
}

/** The tag of `fn`, or else `fn`. A subclass that only forwards its arguments has its parent's identity. */
function identityOf(fn: object): object {
  let identity = identities.get(fn);
  if (!identity) {
    const parent = prototypeOf(fn);
    const inherits = ownValue(parent, "prototype") && handsArgumentsOn(fn);
    identities.set(fn, (identity = inherits ? identityOf(parent as object) : fn));
  }
  return identity;
}

/** Whether a class has no constructor, or the one that a compiler writes for it, ES5 included. */
function handsArgumentsOn(fn: object): boolean {
  const source = Function.prototype.toString.call(fn).replace(/\/\*[^]*?\*\/|\s\/\/.*/g, "");
  return /^class\b/.test(source)
    ? !/[{};\s]constructor\s*\(/.test(source) || /super\(\.\.\.[\w$]+\)/.test(source)
    : /arguments\)|\[([\w$]+)\] ?= ?arguments\[\1\]/.test(source);
}

/** Whether `frame` is the one in `invoke`. To learn that frame's text, this has `invoke` call a probe. */
function isInvokeFrame(frame: string, constructs: boolean): boolean {
  let invokeFrame: string | undefined;
  function probe(): void {
    invokeFrame = readFrame(probe, 1);
  }
  (pending.invoke ?? invoke)(parseFrame(), "probe", constructs ? NEW : undefined, probe);
  return frame === invokeFrame;
}
