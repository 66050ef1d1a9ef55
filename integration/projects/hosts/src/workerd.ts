import { TRACE } from "trace.macro";
import { configure } from "trace.macro/runtime";
import { exercise } from "./app";

// A Worker may do less while it loads than while it handles a request.
TRACE(6 * 7);

export default {
  async test(controller: unknown, env: { FILTER: string }) {
    configure({ filter: env.FILTER });
    console.log(await exercise());
  },
};
