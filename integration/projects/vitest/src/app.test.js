import { expect, test } from "vitest";
import { exercise } from "./app";

test("runs the fixture", async () => {
  const result = await exercise();
  process.stdout.write(`${result}\n`);
  expect(result).toContain("alice");
});
