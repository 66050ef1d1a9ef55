import { TRACE } from "trace.macro";
import { exercise } from "../../src/app";
import { Client } from "./client";

export default async function Page() {
  console.log(await exercise());
  return <Client id={TRACE(6 + 1)} />;
}
