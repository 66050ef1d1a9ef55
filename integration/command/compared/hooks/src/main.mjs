import { register } from "node:module";

register("./hooks.mjs", import.meta.url);
const { default: answer } = await import("answer");
const { main } = await import("./lib.cjs");
main(answer);
