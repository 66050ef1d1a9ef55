// `trace.macro/file`, for Node alone.
import { openBatch } from "./file/batch.js";
import { keep, mayHoldLines } from "./file/keeper.js";

/**
 * A `write` option that appends whole lines to a file, in batches. It throws if the file cannot be
 * opened; after that, a failure is reported once and the program goes on.
 *
 * @example
 * configure({ format: "json", write: fileWriter("trace.jsonl") });
 */
export function fileWriter(file: string | URL): (line: string) => void {
  const batch = openBatch(file);
  keep(batch);
  return (line) => {
    batch.add(line);
    if (!mayHoldLines()) batch.flush();
  };
}
