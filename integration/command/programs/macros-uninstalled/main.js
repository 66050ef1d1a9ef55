import { CURRENT_LOCATION } from "trace.macro";
import { configure } from "trace.macro/runtime";
import { line } from "./mixed.js";
import { column } from "dependency";
console.log(String(CURRENT_LOCATION()), typeof configure, line, column);
