const { threadId } = require("node:worker_threads");
const { configure } = require("trace.macro/runtime");

configure({ format: "json", context: () => ({ threadId }) });
