// A log can hold more open calls, or a longer chain, than fits in memory. So the readers keep them
// in tables, whose older pages go to a temporary file when there are too many.
import { Scratch } from "./scratch.js";

/** A row's address. Later rows have higher ones, and none is used twice. 0 stands for no row. */
export type Row = number;

const WORD = 8;
const PAGE_WORDS = 4096;
const PAGE_BYTES = PAGE_WORDS * WORD;
const MEMORY_BYTES = 12 * 2 ** 20;
/** A row's first word is the size of its text, or this once it is deleted. */
const DELETED = -1;

interface Memory {
  bytes: Buffer;
  words: Float64Array;
}

interface Page {
  /** In bytes. A row that is larger than the usual page has one of its own. */
  size: number;
  rows: number;
  memory: Memory | undefined;
  /** Where it is in the temporary file, once it has been there. */
  position: number | undefined;
  isChanged: boolean;
}

/** A number for each row of a table. It starts as 0. */
export class Column {
  constructor(
    private readonly table: Table,
    private readonly offset: number,
  ) {}

  get(row: Row): number {
    return this.table.read(row + this.offset);
  }

  set(row: Row, value: number): void {
    this.table.write(row + this.offset, value);
  }

  /** Gives the sum. */
  add(row: Row, amount: number): number {
    const sum = this.get(row) + amount;
    this.set(row, sum);
    return sum;
  }
}

/** Rows of numbers, each with a text if it needs one. Ask for the columns before the first row. */
export class Table {
  private width = 1;
  private readonly pages: (Page | undefined)[] = [undefined];
  /** The words taken of the last page. */
  private used = PAGE_WORDS;
  /** The oldest first. */
  private readonly loaded = new Set<Page>();
  private loadedBytes = 0;
  private readonly spare: Memory[] = [];
  private readonly scratch = new Scratch();

  column(): Column {
    return new Column(this, this.width++);
  }

  add(text = ""): Row {
    const length = text ? Buffer.byteLength(text) : 0;
    const words = this.width + Math.ceil(length / WORD);
    if (this.used + words > PAGE_WORDS) this.addPage(Math.max(words, PAGE_WORDS) * WORD);
    const row = (this.pages.length - 1) * PAGE_WORDS + this.used;
    const page = this.pageOf(row);
    if (text) this.load(page).bytes.write(text, (this.used + this.width) * WORD);
    this.write(row, length);
    this.used += words;
    page.rows++;
    return row;
  }

  has(row: Row): boolean {
    return !!this.pages[Math.floor(row / PAGE_WORDS)] && this.read(row) !== DELETED;
  }

  delete(row: Row): void {
    this.write(row, DELETED);
    this.pageOf(row).rows--;
    const index = Math.floor(row / PAGE_WORDS);
    if (index < this.pages.length - 1) this.dropIfEmpty(index);
  }

  text(row: Row): string {
    const start = ((row % PAGE_WORDS) + this.width) * WORD;
    return this.load(this.pageOf(row)).bytes.toString("utf8", start, start + this.read(row));
  }

  /** The rows of a table that has no texts, the oldest first. */
  *rows(): Generator<Row> {
    for (let index = 1; index < this.pages.length; index++) {
      const end = index === this.pages.length - 1 ? this.used : PAGE_WORDS;
      for (let word = 0; word + this.width <= end; word += this.width) {
        const row = index * PAGE_WORDS + word;
        if (this.has(row)) yield row;
      }
    }
  }

  read(address: number): number {
    return this.load(this.pageOf(address)).words[address % PAGE_WORDS] as number;
  }

  write(address: number, value: number): void {
    const page = this.pageOf(address);
    this.load(page).words[address % PAGE_WORDS] = value;
    page.isChanged = true;
  }

  private pageOf(address: number): Page {
    return this.pages[Math.floor(address / PAGE_WORDS)] as Page;
  }

  private addPage(size: number): void {
    this.dropIfEmpty(this.pages.length - 1);
    this.pages.push({ size, rows: 0, memory: undefined, position: undefined, isChanged: false });
    this.used = 0;
  }

  private dropIfEmpty(index: number): void {
    const page = this.pages[index];
    if (!page || page.rows) return;
    this.unload(page);
    this.pages[index] = undefined;
  }

  private load(page: Page): Memory {
    if (page.memory) return page.memory;
    this.makeRoom(page.size);
    const memory = (page.size === PAGE_BYTES && this.spare.pop()) || allocate(page.size);
    if (page.position === undefined) memory.words.fill(0);
    else this.scratch.read(memory.bytes, page.position);
    this.loaded.add(page);
    this.loadedBytes += page.size;
    return (page.memory = memory);
  }

  private makeRoom(size: number): void {
    for (const page of this.loaded) {
      if (this.loadedBytes + size <= MEMORY_BYTES) return;
      if (page.isChanged) page.position = this.scratch.write(this.load(page).bytes, page.position);
      page.isChanged = false;
      this.unload(page);
    }
  }

  private unload(page: Page): void {
    if (!page.memory) return;
    if (page.size === PAGE_BYTES) this.spare.push(page.memory);
    page.memory = undefined;
    this.loaded.delete(page);
    this.loadedBytes -= page.size;
  }
}

function allocate(size: number): Memory {
  const buffer = new ArrayBuffer(size);
  return { bytes: Buffer.from(buffer), words: new Float64Array(buffer) };
}
