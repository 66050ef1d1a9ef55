// The APIs of Node, Bun and Deno that a browser lacks. Bundles for browsers get node.browser.ts instead.
import { attempt } from "./attempt.js";
import { isOverflow } from "./overflow.js";
import { hostProcess, variable } from "./process.js";

interface BuiltIns {
  async_hooks: typeof import("node:async_hooks");
  buffer: typeof import("node:buffer");
  diagnostics_channel: typeof import("node:diagnostics_channel");
  events: typeof import("node:events");
  fs: typeof import("node:fs");
  http: typeof import("node:http");
  http2: typeof import("node:http2");
  net: typeof import("node:net");
  stream: typeof import("node:stream");
  tty: typeof import("node:tty");
  util: typeof import("node:util");
}

export const builtIn = <Name extends keyof BuiltIns>(name: Name): BuiltIns[Name] | undefined =>
  attempt(() => hostProcess?.getBuiltinModule(name) as BuiltIns[Name] | undefined);

/** Undefined on a host that cannot tell a proxy from an object. */
export const isProxy: ((value: unknown) => boolean) | undefined = attempt(() => {
  const test = builtIn("util")?.types.isProxy;
  return test?.(new Proxy({}, {})) ? test : undefined;
});

/** Whether `proxy` is jsdom's `<form>` or `<select>`. `util.inspect` reads the target, and runs no trap. */
export function isElementProxy(proxy: object): boolean {
  if (!("HTMLFormElement" in globalThis)) return false;
  const options = { showProxy: true, depth: 0, customInspect: false, colors: false };
  const shown = attempt(() => builtIn("util")?.inspect(proxy, options));
  return /^Proxy \[\s+\[?HTML(Form|Select)Element\b/.test(shown ?? "");
}

export function atExit(listener: () => void): void {
  attempt(() => hostProcess?.once("exit", listener));
}

/** `listener` only observes the error, so the program ends as it would have. */
export function atUncaughtError(listener: () => void): void {
  attempt(() => hostProcess?.on("uncaughtExceptionMonitor", listener));
}

export function wantsColour(isTerminal: boolean): boolean {
  const force = variable("FORCE_COLOR");
  if (force) return force !== "0" && force !== "false";
  return isTerminal && !variable("NO_COLOR") && variable("TERM") !== "dumb";
}

export const standardErrorHasColour = (): boolean =>
  wantsColour(!!attempt(() => builtIn("tty")?.isatty(2)));

declare const navigator: { userAgent: string };

/** workerd has a standard error for Node's sake, but its logs are the console's. */
const isWorkerd = attempt(() => navigator.userAgent === "Cloudflare-Workers");
const fs = builtIn("fs");
const buffer = builtIn("buffer");

/** The bytes of `text` in UTF-8. Without `Buffer`, an upper bound. */
export const byteLength = (text: string): number =>
  buffer?.Buffer.byteLength(text) ?? text.replace(/[^\0-\x7f]/g, "123").length;

/**
 * False if the host has no standard error. `line` goes to the file descriptor, since `process.stderr`
 * loses queued lines at exit, and raises an error event in the program when the reader has gone.
 */
export function writeToStandardError(line: string, ignoresSpies: boolean): boolean {
  if (isWorkerd) return false;
  const stream = ignoresSpies ? undefined : attempt(spiedStream);
  if (stream) {
    stream.write(line);
    return true;
  }
  if (!fs || !buffer) return false;
  try {
    for (let bytes = buffer.Buffer.from(line); bytes.length;) {
      bytes = bytes.subarray(writeSome(fs, bytes));
    }
    return true;
  } catch (error) {
    if (isOverflow(error)) throw error;
    return (error as NodeJS.ErrnoException).syscall === "write";
  }
}

/** `process.stderr`, if a test or a progress bar has replaced its `write`. */
function spiedStream(): NodeJS.WriteStream | undefined {
  const stream = hostProcess?.stderr;
  const original = (Object.getPrototypeOf(stream) as NodeJS.WriteStream).write;
  return stream?.write === original ? undefined : stream;
}

function writeSome({ writeSync }: BuiltIns["fs"], bytes: Uint8Array): number {
  try {
    const written = writeSync(2, bytes);
    return written > 0 ? written : bytes.length;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
    // The pipe is full: give its reader a millisecond.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    return 0;
  }
}
