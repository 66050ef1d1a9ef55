// When `--out` is a stream, only the process of `run` writes to it: in another process its name may
// mean another file, and a pipe mixes the large writes of several. The other processes and threads
// append to a temporary file, the spool, which this module copies to the stream.
import { StringDecoder } from "node:string_decoder";
import { openSync, readSync } from "../files.js";

const POLL_MS = 25;
const CHUNK_BYTES = 2 ** 16;

/** `write` is given whole lines. Returns a function that copies what is left, for the end of the run. */
export function startRelay(spool: string, write: (lines: string) => void): () => void {
  const descriptor = openSync(spool, "w+");
  const chunk = Buffer.alloc(CHUNK_BYTES);
  const decoder = new StringDecoder();
  let partialLine = "";

  function copy(): void {
    for (let size; (size = readSync(descriptor, chunk));) {
      const text = partialLine + decoder.write(chunk.subarray(0, size));
      const end = text.lastIndexOf("\n") + 1;
      partialLine = text.slice(end);
      if (end) write(text.slice(0, end));
    }
  }
  setInterval(copy, POLL_MS).unref();
  return copy;
}
