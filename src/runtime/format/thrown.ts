// Where an error was thrown.
import { parseFrame } from "../frames.js";
import { attempt } from "../host/attempt.js";
import { findProperty, nameOf } from "../reflect.js";
import type { TraceEvent } from "../types.js";

type Throw = Extract<TraceEvent, { kind: "throw" }>;

/** Passed to the formats with each throw, so that a bundle with no traced call can drop this file. */
export const THROWN = { stackOf, placeOf };
export type Thrown = typeof THROWN;

/** For each error, the call that first threw it. Those that it then passes through have no stack. */
const firstThrowers = new WeakMap<object, number>();

const FRAME = /^\s+at |@.*:\d+:\d+$/;
const LONGEST_STACK = 10_000;

/** The error's frames, one a line, if this is its first throw. */
function framesOf({ error, id }: Throw): string[] {
  if (typeof error !== "object" || !error || (firstThrowers.get(error) ?? id) !== id) return [];
  firstThrowers.set(error, id);
  const stack = attempt(() => (canPeek() ? peekStack(error) : ownStack(error)));
  if (typeof stack !== "string") return [];
  // A message can hold what looks like frames.
  const message = findProperty(error, "message")?.value;
  const at = typeof message === "string" && message.includes("\n") ? stack.indexOf(message) : -1;
  const start = at < 0 ? 0 : at + (message as string).length;
  return stack
    .slice(start, start + LONGEST_STACK)
    .split("\n")
    .filter(
      (line, index, all) => FRAME.test(line) && (index < all.length - 1 || /[\d)]$/.test(line)),
    );
}

/** For JSON: the error's name above its frames. The message has a field of its own. */
function stackOf(event: Throw): string | undefined {
  const frames = framesOf(event);
  if (!frames.length) return undefined;
  const [name, message, type] = ["name", "message", "constructor"].map(
    (key) => findProperty(event.error, key)?.value,
  );
  const isBrief = typeof message === "string" && /^.{1,200}$/.test(message);
  const heading = `${typeof name === "string" ? name : nameOf(type)}${isBrief ? `: ${message}` : ""}`;
  return [heading, ...frames].join("\n");
}

/** For text: `src/a.ts:20:9`, from the first frame that is in a file. */
function placeOf(event: Throw): string | undefined {
  for (const frame of framesOf(event)) {
    const { file, line, column } = parseFrame(frame);
    if (file) return `${file}:${line}:${column}`;
  }
  return undefined;
}

/** Some engines have a getter of their own for the stack. One of the program's is not run. */
function ownStack(error: object): unknown {
  const { get, value } = findProperty(error, "stack") ?? {};
  const isEngines =
    get &&
    /\[native code\]/.test(Function.prototype.toString.call(get)) &&
    !/^bound /.test(nameOf(get));
  return isEngines ? get.call(error) : value;
}

/**
 * V8 writes a stack when it is first read, with the name and the message of that moment, and the
 * program may yet change those. A hook that throws sees the frames, and leaves the stack unwritten.
 */
function peekStack(error: object): unknown {
  const before = Object.getOwnPropertyDescriptor(Error, "prepareStackTrace");
  const { prepareStackTrace = (_, frames) => ["", ...frames].join("\n    at ") } = Error as Hooks;
  let stack: unknown;
  const hook: PrepareStackTrace = (_, frames) => {
    stack = prepareStackTrace(STAND_IN, frames);
    throw STAND_IN;
  };
  Object.defineProperty(Error, "prepareStackTrace", { value: hook, configurable: true });
  const written = attempt(() => ownStack(error));
  if (before) Object.defineProperty(Error, "prepareStackTrace", before);
  else Reflect.deleteProperty(Error, "prepareStackTrace");
  return written ?? stack;
}

type PrepareStackTrace = (error: Error, frames: NodeJS.CallSite[]) => unknown;
type Hooks = { prepareStackTrace?: PrepareStackTrace };

/** Given to the hook that maps frames to sources, so that no getter of the real error runs. */
const STAND_IN = /* @__PURE__ */ Object.create(Error.prototype) as Error;

let peekingWorks: boolean | undefined;

function canPeek(): boolean {
  return (peekingWorks ??= !!attempt(() => {
    const probe = new Error();
    peekStack(probe);
    probe.message = "changed";
    return /^Error: changed/.test(probe.stack ?? "");
  }));
}
