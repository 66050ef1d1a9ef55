import { run } from "./cart";

it("runs", async () => void (await run()));
