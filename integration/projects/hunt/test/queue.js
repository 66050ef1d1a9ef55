import assert from "node:assert/strict";
import { setTimeout as delay } from "node:timers/promises";
import { it } from "mocha";
import PQueue from "p-queue";

it("has nothing pending after a job is aborted", async () => {
  const queue = new PQueue({ concurrency: 1 });
  const controller = new AbortController();
  const jobs = [queue.add(() => delay(10)), queue.add(() => 2, { signal: controller.signal })];
  controller.abort();
  await Promise.allSettled(jobs);
  assert(queue.pending === 0, `pending is ${queue.pending}`);
});
