import initSqlJs, { type Database } from "sql.js";
import { TRACE_FUNCTION } from "trace.macro";

export class Stock {
  constructor(private readonly db: Database) {}

  /** Takes the items out of stock, and gives their price. */
  take(item: string, count: number): number {
    TRACE_FUNCTION();
    const sql = "UPDATE stock SET units = units - ? WHERE item = ? RETURNING price";
    const [{ values }] = this.db.exec(sql, [count, item]);
    return Number(values[0][0]) * count;
  }
}

export async function openStock(): Promise<Stock> {
  const { Database } = await initSqlJs();
  const db = new Database().run(`
    CREATE TABLE stock (item TEXT PRIMARY KEY, price REAL, units INTEGER CHECK (units >= 0));
    INSERT INTO stock VALUES ('tea', 5, 1e9), ('mug', 10, 20), ('pot', 30, 3);
  `);
  return new Stock(db);
}
