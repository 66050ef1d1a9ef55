import { type Context, type ContextManager, ROOT_CONTEXT } from "@opentelemetry/api";
import type { EventEmitter } from "node:events";
import { attempt, builtIn, lastCallId, scheduledBy } from "../../runtime/internal.js";
import { manager, nearestWithSpan, spanOf, withSpanOf } from "./call-spans.js";
import { bindEmitter, isEmitter } from "./emitters.js";

/** A context that the program has set. */
interface ContextScope {
  context: Context;
  /** `lastCallId()` when `context` was set. Only the span of a later call overrides the one in `context`. */
  lastId: number;
  /** `lastCallId()` when a server received the request that the running code is for. */
  lastIdBeforeRequest?: number;
}

const NO_SCOPE: ContextScope = { context: ROOT_CONTEXT, lastId: 0 };

type Callable = (this: unknown, ...args: unknown[]) => unknown;

/**
 * Does what `AsyncLocalStorageContextManager` does, and also makes a traced call's span the active
 * one. In a browser, a traced function keeps its context across `await`, and other contexts last
 * until `with` returns.
 *
 * @example
 * provider.register({ contextManager: new TraceContextManager() });
 */
export class TraceContextManager implements ContextManager {
  private readonly storage = attempt(() => {
    const hooks = builtIn("async_hooks");
    return hooks && new hooks.AsyncLocalStorage<ContextScope>();
  });
  /** The current scope on a host without `AsyncLocalStorage`. */
  private scope = NO_SCOPE;
  private unsubscribe: (() => void) | undefined;

  /** The context that was set last, with the span of a traced call that has begun within it. */
  active(): Context {
    if (!this.unsubscribe) this.start();
    const scope = this.currentScope();
    const call = nearestWithSpan(scheduledBy());
    const own = spanOf(call);
    if (!call || !own || call.id <= scope.lastId) return scope.context;
    // A server's requests are not part of the call that started it.
    if (!call.isOpen && call.id <= (scope.lastIdBeforeRequest ?? 0)) return scope.context;
    const isLost = !this.storage && scope === NO_SCOPE;
    return (isLost && own.context) || withSpanOf(own, scope.context);
  }

  with<Args extends unknown[], Fn extends (...args: Args) => ReturnType<Fn>>(
    context: Context,
    fn: Fn,
    receiver?: ThisParameterType<Fn>,
    ...args: Args
  ): ReturnType<Fn> {
    const scope = { context, lastId: lastCallId() };
    if (this.storage) return this.storage.run(scope, () => fn.apply(receiver, args));
    const outer = this.currentScope();
    this.enter(scope);
    try {
      return fn.apply(receiver, args);
    } finally {
      this.enter(outer);
    }
  }

  /** Sets the context until the result is disposed of. */
  attach(context: Context): { dispose(): void } {
    let outer: ContextScope | undefined = this.currentScope();
    this.enter({ context, lastId: lastCallId() });
    return {
      dispose: () => {
        if (outer) this.enter(outer);
        outer = undefined;
      },
    };
  }

  /** Binds a function, or the listeners that an event emitter gets from now on. */
  bind<Target>(context: Context, target: Target): Target {
    if (isEmitter(target)) {
      bindEmitter(target as EventEmitter, (listener) => this.bound(context, listener));
    } else if (typeof target === "function") {
      return this.bound(context, target as Callable) as Target;
    }
    return target;
  }

  enable(): this {
    return this;
  }

  disable(): this {
    manager.programContext = undefined;
    this.unsubscribe?.();
    this.unsubscribe = undefined;
    attempt(() => this.storage?.disable());
    return this;
  }

  private start(): void {
    manager.programContext = () => this.currentScope().context;
    const requests = builtIn("diagnostics_channel")?.channel("http.server.request.start");
    const onRequest = (): void =>
      this.enter({ ...this.currentScope(), lastIdBeforeRequest: lastCallId() });
    requests?.subscribe(onRequest);
    this.unsubscribe = () => requests?.unsubscribe(onRequest);
  }

  private currentScope(): ContextScope {
    return this.storage?.getStore() ?? this.scope;
  }

  private enter(scope: ContextScope): void {
    if (this.storage) attempt(() => this.storage?.enterWith(scope));
    else this.scope = scope;
  }

  private bound(context: Context, fn: Callable): Callable {
    const run = (receiver: unknown, args: unknown[]): unknown =>
      this.with(context, fn, receiver, ...args);
    function bound(this: unknown, ...args: unknown[]): unknown {
      return run(this, args);
    }
    // Express tells an error handler by its length.
    return Object.defineProperty(bound, "length", { value: fn.length });
  }
}
