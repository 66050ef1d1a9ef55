import { c } from "./c.js";
export function b() {
  return c();
}
