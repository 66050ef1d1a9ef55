const BATCH = 64;
/** The most that UTF-8 takes for one of a string's characters. */
const CHARACTER_BYTES = 3;
/** What one time takes in `times`: 8 bytes, and the array's spare capacity. */
const TIME_BYTES = 12;

/**
 * Lines, each with a time, in bounded memory. If the host has a `TextEncoder`, lines are kept as bytes,
 * because a string that stays alive costs the garbage collector as much as it took to format.
 */
export class Journal {
  private readonly encoder =
    typeof TextEncoder === "function" && typeof TextDecoder === "function" && new TextEncoder();
  private readonly batches: (Uint8Array | string)[] = [];
  private readonly times: number[] = [];
  private batch: string[] = [];
  private batchBytes = 0;
  private bytes = 0;

  constructor(private readonly maxBytes: number) {}

  hasRoomFor(line: string): boolean {
    return this.bytes + this.batchBytes + sizeOf(line) <= this.maxBytes;
  }

  /** The line ends with its only newline. */
  add(line: string, time: number): void {
    if (this.batch.length === BATCH) this.pack();
    this.batch.push(line);
    this.times.push(time);
    this.batchBytes += sizeOf(line);
  }

  forEach(take: (line: string, time: number) => void): void {
    let index = 0;
    for (const batch of [...this.batches, this.batch.join("")]) {
      const text = typeof batch === "string" ? batch : new TextDecoder().decode(batch);
      for (const line of text.split("\n").slice(0, -1)) take(line, this.times[index++] as number);
    }
  }

  private pack(): void {
    const text = this.batch.join("");
    const packed = this.encoder ? this.encoder.encode(text) : text;
    this.batches.push(packed);
    this.bytes += packed === text ? this.batchBytes : packed.length + BATCH * TIME_BYTES;
    this.batch = [];
    this.batchBytes = 0;
  }
}

const sizeOf = (line: string): number => line.length * CHARACTER_BYTES + TIME_BYTES;
