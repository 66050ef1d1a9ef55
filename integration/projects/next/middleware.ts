import type { NextRequest } from "next/server";
import { TRACE } from "trace.macro";
import { exercise } from "./src/app";

export const config = { matcher: "/guarded" };
export async function middleware(request: NextRequest) {
  TRACE(request.nextUrl.pathname);
  console.log(await exercise());
  return new Response("done");
}
