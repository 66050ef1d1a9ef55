import { overheadOfExit } from "../calls/overhead.js";
import type { Options } from "../types.js";
import { isUnfollowed, rounded } from "./json-line.js";
import { DATA } from "./notations.js";
import { createPrinter } from "./printer.js";
import { type Format, createFormat } from "./event-format.js";
import { fits } from "./text.js";

/** An event's JSON line as data, with no `time` and with `function` for `name`: loggers set both. */
export interface EventRecord {
  kind: string;
  function: string;
  file: string;
  line: number;
  column: number;
  id?: number;
  depth?: number;
  parent?: number;
  root?: number;
  context?: unknown;
  duration?: number;
  overhead?: number;
  values?: unknown;
  args?: unknown;
  followed?: false;
  result?: unknown;
  error?: unknown;
}

/** The message of a `TRACE` goes beside the record, as loggers take it. */
export interface RecordAndMessage {
  record: EventRecord;
  message: string | undefined;
}

/** An escape is the most that one character takes. */
const MOST_BYTES = 6;
const HEADING_ALLOWANCE = 300;

export function recordFormat(options: Options): Format<RecordAndMessage> {
  return createFormat(createPrinter(options, DATA), {
    heading: (name, file, { line, column }) => ({ name, file, line, column, keys: [] }),

    render(event, { name, file, line, column, keys }, walk, room, _, thrown): RecordAndMessage {
      const record: EventRecord = { kind: event.kind, function: name, file, line, column };
      if ("id" in event) {
        record.id = event.id;
        record.depth = event.depth;
      }
      if (event.parent) record.parent = event.parent;
      if (event.root) record.root = event.root;
      if (event.context) record.context = walk.value(event.context, room / 4);
      if ("duration" in event) {
        record.duration = rounded(event.duration);
        const overhead = rounded(overheadOfExit());
        if (overhead) record.overhead = overhead;
      }
      if ("values" in event && event.values) record.values = walk.values(event.values, room, keys);
      if ("args" in event && event.args) record.args = walk.args(event.args, room);
      if (isUnfollowed(event)) record.followed = false;
      if ("result" in event) record.result = walk.value(event.result, room);
      if ("error" in event) record.error = walk.value(event.error, room, thrown?.stackOf(event));
      const message = "message" in event ? walk.word(event.message ?? "", room / 2) : undefined;
      return { record, message: message as string | undefined };
    },

    fits(out, size, written) {
      const characters = written + out.record.function.length + out.record.file.length;
      return characters * MOST_BYTES + HEADING_ALLOWANCE <= size || fits(JSON.stringify(out), size);
    },
  });
}
