// Runs a traced program on a clock that only the program moves.
import vm from "node:vm";
import { bundle } from "./bundle.js";
import { summary } from "./logs.js";

/** `work(ms)` is the program's, and each `large` that is formatted takes 10 ms. */
export async function runOnFakeClock(source, options = 'format: "json", write') {
  const host = { time: 0, text: "", readings: 0 };
  host.performance = { now: () => (host.readings++, host.time) };
  host.Date = class extends Date {
    static now = () => host.time;
  };
  class Large {}
  const work = (ms) => void (host.time += ms);
  Object.assign(host, { work, Large, large: new Large(), write: (line) => (host.text += line) });
  const setUp = `import { configure } from "trace.macro/runtime";
    configure({ ${options}, formatters: [[Large, work.bind(null, 10)]] });
    TRACE_ALL_FUNCTIONS();
    readings = 0;`;
  vm.runInNewContext(bundle(setUp + source, "node"), host);
  await host.done;
  return host;
}

export async function selfTimesOf(source) {
  const host = await runOnFakeClock(source);
  const rows = Object.values(await summary(host.text));
  return Object.fromEntries(rows.map(({ name, self, total }) => [name, [self, total]]));
}
