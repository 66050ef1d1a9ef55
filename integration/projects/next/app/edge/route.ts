import { TRACE } from "trace.macro";
import { exercise } from "../../src/app";

export const runtime = "edge";

export async function GET(request: Request) {
  TRACE(request.method);
  console.log(await exercise());
  return new Response("done");
}
