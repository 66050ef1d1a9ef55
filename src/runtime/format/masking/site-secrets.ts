// Secrets that only the source gives away: by another name of a value, or by the function's name.
import { ownValue } from "../../reflect.js";
import type { TraceEvent } from "../../types.js";
import type { Aliases } from "../layouts/event-format.js";
import { isCommandCall } from "./commands.js";
import { type IsSecret, redact, REDACTED } from "./secret-names.js";

/** Gives a copy of an event of one site, without those secrets. */
export type Conceal = (event: TraceEvent) => TraceEvent;

/** `checkPassword` may say `true`, and `nextToken` may give a lexer's object. */
const couldBeSecret = (value: unknown): boolean =>
  typeof value === "string" || ArrayBuffer.isView(value);

/** What may follow the secret in a function's name: `getTokenSync`, `findApiKeyById`. */
const QUALIFIER = /(Sync|Async|(For|By|From|Of)(?![a-z]).*)$/;

/** `first` is the site's first event. Undefined for a site that gives no secret away, as most do not. */
export function concealerOf(
  first: TraceEvent,
  aliases: Aliases | undefined,
  isSecret: IsSecret | undefined,
): Conceal | undefined {
  if (!isSecret) return undefined;
  const { name } = first;
  const gives = (verb: string): boolean => isSecret(verb.replace(QUALIFIER, ""));
  const all = Object.entries(aliases ?? {});
  const renamed = all
    .filter(([, names]) => names.some((alias) => !/^\[.*\]$|\(\)$/.test(alias) && isSecret(alias)))
    .map(([label]) => label);
  // The step `for (const [key, value] of Object.entries(headers))`.
  const keyLabels = new Map(
    all.flatMap(([label, names]) =>
      names.filter((alias) => alias[0] === "[").map((alias) => [label, alias.slice(1, -1)]),
    ),
  );
  const isKeySecret = (values: Record<string, unknown>, label: string): boolean => {
    const key = keyLabels.has(label) && values[keyLabels.get(label) as string];
    return typeof key === "string" && isSecret(key);
  };
  const verb = name.split(/[^\w$]/).pop() ?? "";
  const givesSecret = gives(verb);
  // `TRACE(getToken(user))`, or the step `const t = getToken(user)`.
  const labels = first.kind === "value" ? Object.keys(first.values) : [];
  const results = labels.filter((label) =>
    `${label} ${ownValue(aliases, label)}`.match(/[\w$]+(?=\()/g)?.some(gives),
  );
  const takesSecret = givesSecret && (/^_?set[A-Z_]/.test(verb) || isCommandCall(first, verb));
  // A constructor's instance is likely to hold a renamed secret under its harmless name.
  const keepsSecret = verb === "constructor";
  if (!givesSecret && !renamed.length && !results.length && !keyLabels.size) return undefined;

  const input = (value: unknown, label = ""): unknown =>
    renamed.includes(label) || ((takesSecret || results.includes(label)) && couldBeSecret(value))
      ? redact(value)
      : value;

  return (event) => {
    if ("values" in event && event.values) {
      const { values } = event;
      const entries = Object.entries(values).map(([label, value]) => [
        label,
        isKeySecret(values, label) ? redact(value) : input(value, label),
      ]);
      return { ...event, values: Object.fromEntries(entries) };
    }
    if ("args" in event) return { ...event, args: event.args?.map((value) => input(value)) };
    const hidesResult =
      "result" in event && (keepsSecret || (givesSecret && couldBeSecret(event.result)));
    return hidesResult ? { ...event, result: REDACTED } : event;
  };
}
