import { TRACE } from "trace.macro";

enum Answer {
  Best = 42,
}
TRACE(await Answer.Best);
