import { run } from "./probes";

it("runs", async () => void (await run()));
