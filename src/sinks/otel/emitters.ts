import type { EventEmitter } from "node:events";
import { builtIn } from "../../runtime/internal.js";

export function isEmitter(value: unknown): boolean {
  const events = builtIn("events");
  return !!events && value instanceof events.EventEmitter;
}

/** `removeListener(fn)` also removes a wrapper whose property `listener` is `fn`. */
type Listener = ((...args: unknown[]) => unknown) & { listener?: Listener };

const boundEmitters = new WeakSet<EventEmitter>();

/** Binds the listeners that are added from now on. An emitter keeps the first binding that it gets. */
export function bindEmitter(emitter: EventEmitter, bind: (listener: Listener) => Listener): void {
  if (boundEmitters.has(emitter)) return;
  boundEmitters.add(emitter);
  /** `once` adds a wrapper of Node's through `on`, which later removes itself. This maps each to our wrapper. */
  const onceWrappers = new WeakMap<Listener, Listener>();

  function wrap(listener: Listener): Listener {
    if (typeof listener !== "function") return listener;
    const wrapper = Object.assign(bind(listener), { listener: listener.listener ?? listener });
    if (listener.listener) onceWrappers.set(listener, wrapper);
    return wrapper;
  }

  function replaceListener(
    method: keyof EventEmitter,
    replace: (listener: Listener) => Listener,
  ): void {
    const original = emitter[method] as Listener;
    Reflect.set(emitter, method, function (this: unknown, event: unknown, listener: Listener) {
      return original.call(this, event, replace(listener));
    });
  }
  for (const method of ["addListener", "on", "prependListener"] as const) {
    replaceListener(method, wrap);
  }
  for (const method of ["removeListener", "off"] as const) {
    replaceListener(method, (listener) => onceWrappers.get(listener) ?? listener);
  }
}
