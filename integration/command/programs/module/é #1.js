#!/usr/bin/env node
import data from "./data.json" with { type: "json" };
import whole, { named, cached } from "./common.cjs";
import { passedOn } from "./barrel.cjs";
import * as umd from "./umd.js?query";
function add(a, b) {
  return a + b;
}
console.log(import.meta.url, import.meta.main, process.mainModule, process.argv.slice(1));
console.log(
  add(data.n, named()),
  whole.cached,
  cached,
  passedOn,
  await import("./umd").catch((e) => e.code),
);
