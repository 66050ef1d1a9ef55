// Compiled, never run: the public declarations accept what they should and refuse the rest.
import pino from "pino";
import { ALL_PARAMETERS, CURRENT_LOCATION, PASS_LOCATION, TRACE, type Call } from "trace.macro";
import {
  TRACE_ALL_FUNCTIONS,
  TRACE_ALL_PARAMETERS,
  TRACE_CALLS,
  TRACE_FUNCTION,
} from "trace.macro";
import { pinoSink } from "trace.macro/pino";
import { configure, DEFAULT_REDACT, SourceLocation, type TraceEvent } from "trace.macro/runtime";
import { timeline } from "trace.macro/timeline";
import { winstonSink } from "trace.macro/winston";
import { createLogger } from "winston";

type Same<A, B> =
  (<T>() => T extends A ? 1 : 0) extends <T>() => T extends B ? 1 : 0 ? true : never;
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(proof: Same<Actual, Expected>): void;
};
declare const db: { commit(): void } | undefined;
declare class Money {
  private constructor();
  cents: number;
}

TRACE_ALL_FUNCTIONS({ exported: true, result: false });

export function pay(user: { id: number }, pin: string, at = CURRENT_LOCATION()) {
  TRACE_FUNCTION({ redact: [pin], result: false });
  TRACE_ALL_PARAMETERS({ skip: [at], fields: { user: user.id } });
  typeOf(ALL_PARAMETERS()).is<Record<string, unknown>>(true);
  typeOf(TRACE("id", pin, user.id)).is<number>(true);
  typeOf(at).is<SourceLocation>(true);
  // @ts-expect-error Only whole functions have a result.
  TRACE_ALL_PARAMETERS({ result: false });
  // @ts-expect-error A location is immutable.
  at.line = 1;
}

PASS_LOCATION(db, db?.commit, "./db");
TRACE_CALLS(db, Math);
TRACE_CALLS("node:fs", { through: (call, proceed) => (typeOf(call).is<Call>(true), proceed([1])) });
// @ts-expect-error A hook is a function.
TRACE_CALLS(db, { through: 1 });
// @ts-expect-error There must be a target.
PASS_LOCATION();

const restore = configure({
  redact: [...DEFAULT_REDACT, "pin", /ssn/],
  formatters: [
    [Money, (money) => typeOf(money).is<Money>(true)],
    [Date, (date) => date.getTime()],
  ],
  limits: { depth: 2 },
  sink: (event: TraceEvent) => event.kind === "return" && typeOf(event.duration).is<number>(true),
});
typeOf(restore).is<() => void>(true);
// @ts-expect-error There are two formats.
configure({ format: "xml" });

configure({ sink: pinoSink(pino(), { level: "debug" }) });
configure({ sink: winstonSink(createLogger()) });
configure({ sink: timeline({ maxBytes: 1e6 }).sink });
