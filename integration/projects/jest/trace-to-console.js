const { configure } = require("trace.macro/runtime");

configure({ write: (line) => console.log(line.trimEnd()) });
