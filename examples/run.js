// Builds and runs one example: node examples/run.js bank
// Without its cache, Babel notices a change of TRACE_MACRO_STRIP.
require("@babel/register")({
  cwd: `${__dirname}/..`,
  only: [__dirname],
  extensions: [".js", ".ts"],
  cache: false,
});

const [name = "bank"] = process.argv.splice(2, 1);
require(`./${name}`);
