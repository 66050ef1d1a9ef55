/** One of our JSON lines, or a logger's record of one. All but `fields` has been validated. */
export interface LogEvent {
  kind: "enter" | "return" | "throw" | "parameters" | "value";
  name: string;
  file: string;
  line: number;
  column: number;
  /** In microseconds since 1970, though a line only has the whole milliseconds. */
  time: number | undefined;
  /** 0 for an event that is no entry or exit. */
  id: number;
  depth: number;
  parent: number | undefined;
  root: number | undefined;
  /** In microseconds. */
  duration: number;
  /** The microseconds of `duration` that went to tracing, while none of the call's children was open. */
  overhead: number;
  /** In microseconds. Only the exits of generators and their consumers have these: see `GeneratorTimes`. */
  self: number | undefined;
  suspended: number;
  message: string | undefined;
  hostname: string | undefined;
  pid: number | undefined;
  thread: number;
  /** The line as parsed, for `values`, `args`, `result`, `error` and `context`. */
  fields: Record<string, unknown>;
  /** The line's length in characters. */
  length: number;
}

const KINDS = new Set<unknown>(["enter", "return", "throw", "parameters", "value"]);
const isKind = (value: unknown): value is LogEvent["kind"] => KINDS.has(value);

const asText = (value: unknown): string | undefined =>
  typeof value === "string" ? value : undefined;

const asCount = (value: unknown): number | undefined =>
  typeof value === "number" && Number.isSafeInteger(value) && value >= 0 ? value : undefined;

const asMicroseconds = (milliseconds: unknown): number | undefined =>
  typeof milliseconds === "number" ? asCount(Math.round(milliseconds * 1000)) : undefined;

/** Undefined for a line that is not ours, or not whole. */
export function parseEvent(text: string): LogEvent | undefined {
  const fields = parseObject(text);
  return fields && toEvent(fields, text.length);
}

export function toEvent(fields: Record<string, unknown>, length: number): LogEvent | undefined {
  if (!isKind(fields.kind)) fields = withNestedRecord(fields);
  const { kind, file } = fields;
  // In a logger's record, `name` is the logger's.
  const name = fields.function ?? fields.name;
  const line = asCount(fields.line);
  if (!isKind(kind) || typeof name !== "string" || typeof file !== "string") return undefined;

  const id = kind === "parameters" || kind === "value" ? 0 : asCount(fields.id);
  // A fake clock could give release 0.1 a duration below zero.
  const duration = asMicroseconds(fields.duration) ?? 0;
  if (line === undefined || id === undefined) return undefined;
  if ((kind === "return" || kind === "throw") && typeof fields.duration !== "number") {
    return undefined;
  }
  return {
    kind,
    name,
    file,
    line,
    column: asCount(fields.column) ?? 0,
    time: timeOf(fields.time ?? fields.timestamp),
    id,
    depth: asCount(fields.depth) ?? 0,
    parent: asCount(fields.parent),
    root: asCount(fields.root),
    duration,
    overhead: asMicroseconds(fields.overhead) ?? 0,
    self: asMicroseconds(fields.self),
    suspended: asMicroseconds(fields.suspended) ?? 0,
    message: kind === "value" ? messageOf(fields, name) : undefined,
    hostname: asText(fields.hostname),
    pid: asCount(fields.pid),
    thread: asCount(fields.thread) ?? 0,
    fields,
    length,
  };
}

/** pino's `nestedKey` and winston's `format.metadata()` put our fields one level down. */
function withNestedRecord(fields: Record<string, unknown>): Record<string, unknown> {
  const nested = Object.values(fields).find(
    (value) => isKind(Object(value).kind) && "function" in Object(value),
  );
  return nested ? { ...fields, ...nested } : fields;
}

export function parseObject(text: string): Record<string, unknown> | undefined {
  // `JSON.parse` is slow to throw, and this test rules out most lines of other programs.
  if (!text.startsWith("{") || !text.endsWith("}")) return undefined;
  try {
    return JSON.parse(text) as Record<string, unknown>;
  } catch {
    return undefined;
  }
}

/** Loggers also write a time as a date, or in seconds. A time in seconds has ten digits. */
function timeOf(time: unknown): number | undefined {
  if (typeof time === "string") return asMicroseconds(Date.parse(time));
  return asMicroseconds(
    typeof time === "number" && time >= 1e9 && time < 1e10 ? time * 1000 : time,
  );
}

/** For an event with no message, a logger's record has the kind and the name instead, which this drops. */
function messageOf(fields: Record<string, unknown>, name: string): string | undefined {
  const message = asText(fields.msg ?? fields.message);
  return "function" in fields && message === `value ${name}`.trim() ? undefined : message;
}
