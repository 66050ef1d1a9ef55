const { execArgv, argv, env } = process;
/* eslint-disable no-undef, no-octal, no-with, no-unreachable -- This is sloppy code, on purpose. */
function sloppy(a) {
  leaked = 010;
  with ({ b: 1 }) arguments[0] = b;
  return [a, this === globalThis];
}
console.log(argv.slice(1), execArgv, env.NODE_OPTIONS, Object.keys(env).length);
console.log(require.main === module, module.parent, this === exports, sloppy(0));
console.log(require("fs").readFileSync(0, "utf8"), require("./tool"), Error.stackTraceLimit);
console.log(Object.keys(require.extensions), Object.keys(globalThis));
Promise.resolve().then(console.log.bind(null, "promise"));
process.nextTick(console.log, "tick");
process.exitCode = 3;
return;
console.log("unreachable");
