// From the bytes of a log to its lines: gzip, the encoding, and line endings.
import { Readable, pipeline } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { constants, createGunzip } from "node:zlib";

export const LONGEST_LINE = 16 * 2 ** 20;

type Chunks = AsyncIterable<Buffer>;

/** What `readLines` finds out about a log, for the message if it cannot be read. */
export interface Findings {
  /** The first bytes as Latin-1, and the first text. */
  starts: string[];
  hasInvalidBytes: boolean;
}

const START_LENGTH = 100;
const REPLACEMENT = "\ufffd";

/** Gives the lines in batches. `null` stands for one that was too long to hold. */
export async function* readLines(
  input: Chunks,
  findings: Findings,
): AsyncGenerator<(string | null)[]> {
  let pending = "";
  let pendingBytes = 0;

  function extend(text: string): void {
    pendingBytes += Buffer.byteLength(text);
    pending = pendingBytes > LONGEST_LINE ? "" : pending + text;
  }
  const finished = (): string | null => (pendingBytes > LONGEST_LINE ? null : pending);

  for await (const text of decode(unpack(input), findings)) {
    // A progress bar ends its text with a bare carriage return. No JSON line contains one.
    const lines: (string | null)[] = text.replaceAll("\r", "\n").split("\n");
    extend(lines[0] ?? "");
    if (lines.length === 1) continue;
    const last = lines.pop() ?? "";
    lines[0] = finished();
    yield lines;
    pending = "";
    pendingBytes = 0;
    extend(last);
  }
  yield [finished()];
}

async function* unpack(input: Chunks): Chunks {
  const [start, chunks] = await peek(input);
  if (start[0] !== 0x1f || start[1] !== 0x8b) return yield* chunks;
  // With `Z_SYNC_FLUSH`, a truncated archive gives what it has. Errors reach the iterator, not the callback.
  const gunzip = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 2 ** 16 });
  yield* pipeline(Readable.from(chunks), gunzip, () => {});
}

async function* decode(input: Chunks, findings: Findings): AsyncIterable<string> {
  const [start, chunks] = await peek(input);
  const encoding = encodingOf(start);
  const head = start.subarray(0, START_LENGTH);
  findings.starts = [head.toString("latin1"), new TextDecoder(encoding).decode(head)];
  // `StringDecoder` is much faster than `TextDecoder`, and gives V8's one-byte strings where it can.
  const decoder = encoding === "utf-8" ? new StringDecoder() : new TextDecoder(encoding);
  for await (const chunk of chunks) {
    const text =
      decoder instanceof StringDecoder
        ? decoder.write(chunk)
        : decoder.decode(chunk, { stream: true });
    // A U+FFFD marks invalid bytes, unless the log has that character itself. Index 0 is skipped, since a
    // character there may have begun in the previous chunk.
    if (encoding === "utf-8" && text.includes(REPLACEMENT, 1) && !chunk.includes(REPLACEMENT)) {
      findings.hasInvalidBytes = true;
    }
    yield text;
  }
}

/** Detects UTF-16 by its byte-order mark, or else by the zero byte of an ASCII character. */
function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return "utf-8";
}

/** Gives the first two bytes or more, and all the chunks. */
async function peek(input: Chunks): Promise<[start: Buffer, chunks: Chunks]> {
  const iterator = input[Symbol.asyncIterator]();
  let start = Buffer.alloc(0);
  while (start.length < 2) {
    const next = await iterator.next();
    if (next.done) break;
    start = Buffer.concat([start, next.value]);
  }
  async function* chunks(): Chunks {
    yield start;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return [start, chunks()];
}
