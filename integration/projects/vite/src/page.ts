import { exercise } from "./app";

// The fixture runs in the page, and then in a worker.
console.log(await exercise());
new Worker(new URL("./main.ts", import.meta.url), { type: "module" });
