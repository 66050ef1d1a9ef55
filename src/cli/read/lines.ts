// From the bytes of a log to its lines, whatever packed, encoded or ended them.
import { Readable, pipeline } from "node:stream";
import { constants, createGunzip } from "node:zlib";

const LONGEST_LINE = 16 * 2 ** 20;

type Chunks = AsyncIterable<Buffer>;

/** Gives the lines in batches. `null` stands for one that was too long to hold. */
export async function* readLines(input: Chunks): AsyncGenerator<(string | null)[]> {
  let pending = "";
  let pendingBytes = 0;

  function extend(text: string): void {
    pendingBytes += Buffer.byteLength(text);
    pending = pendingBytes > LONGEST_LINE ? "" : pending + text;
  }
  const finished = (): string | null => (pendingBytes > LONGEST_LINE ? null : pending);

  for await (const text of decode(unpack(input))) {
    // No JSON line has a bare return in it, and a progress bar leaves one before the next line.
    const [first = "", ...rest] = text.replaceAll("\r", "\n").split("\n");
    extend(first);
    const last = rest.pop();
    if (last === undefined) continue;
    yield [finished(), ...rest];
    pending = "";
    pendingBytes = 0;
    extend(last);
  }
  yield [finished()];
}

async function* unpack(input: Chunks): Chunks {
  const [start, chunks] = await peek(input);
  if (start[0] !== 0x1f || start[1] !== 0x8b) return yield* chunks;
  // With this flush, an archive that is cut short gives what it has. Errors reach the iterator.
  const gunzip = createGunzip({ finishFlush: constants.Z_SYNC_FLUSH, chunkSize: 2 ** 16 });
  yield* pipeline(Readable.from(chunks), gunzip, () => {});
}

async function* decode(input: Chunks): AsyncIterable<string> {
  const [start, chunks] = await peek(input);
  const decoder = new TextDecoder(encodingOf(start));
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
}

/** By the byte-order mark, or else by the empty half of an ASCII character. */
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
