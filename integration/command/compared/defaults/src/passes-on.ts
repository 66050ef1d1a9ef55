export { answer } from "./awaits.mjs";
