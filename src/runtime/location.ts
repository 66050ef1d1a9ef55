/** A place in the source: an immutable value. With no arguments, the unknown location. */
export class SourceLocation {
  /** Relative to Babel's root, with forward slashes. */
  declare readonly file: string;
  /** From 1. */
  declare readonly line: number;
  /** From 1, in UTF-16 units. */
  declare readonly column: number;
  /** The enclosing function, such as `Db.commit`. Empty at the top level. */
  declare readonly function: string;

  constructor(file = "", line = 0, column = 0, functionName = "") {
    this.file = file;
    this.line = line;
    this.column = column;
    this.function = functionName;
    Object.freeze(this);
  }

  /** `src/a.ts:11:5 in function 'main'` */
  toString(): string {
    return this.file
      ? `${this.file}:${this.line}:${this.column}` +
          (this.function && ` in function '${this.function}'`)
      : "(unknown source location)";
  }

  /** Compares the four fields, so `other` may have come through JSON. */
  equals(other: Omit<SourceLocation, "equals" | "toString"> | null | undefined): boolean {
    return (
      this.file === other?.file &&
      this.line === other.line &&
      this.column === other.column &&
      this.function === other.function
    );
  }
}
