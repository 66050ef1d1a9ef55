// A limit on the size of a file that several processes and threads append to. Nothing coordinates
// them: each checks the size before it writes, so each may pass the limit by one batch.

export interface SizeLimit {
  bytes: number;
  /** The warning from the writer that takes the file past `bytes`. */
  message?: string;
  /** False if writing is to go on past the limit. */
  stops: boolean;
  /** Ends a file that has been stopped. */
  lastLine?: string;
}

/** As many whole lines from the start of `lines` as it takes to fill `room` bytes. */
export function linesUpTo(room: number, lines: Buffer): Buffer {
  return lines.length <= room ? lines : lines.subarray(0, lines.indexOf("\n", room - 1) + 1);
}
