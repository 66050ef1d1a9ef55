// Every event is formatted, so that the formatter meets all of zod's values, and then counted.
import { appendFileSync } from "node:fs";
import { configure } from "trace.macro/runtime";
import { afterAll } from "vitest";

const counts = [0, 0];
configure({ limits: { size: 1024 }, write: (line) => counts[/^ *\S+ →/.test(line) ? 0 : 1]++ });
afterAll(() => appendFileSync("counts.txt", `${JSON.stringify(counts)}\n`));
