const { transformSync } = require("@babel/core");
const fs = require("node:fs");
const { createRequire } = require("node:module");
const path = require("node:path");
const vm = require("node:vm");

const ROOT = path.join(__dirname, "..");

function compile(source, options) {
  const defaults = { cwd: ROOT, filename: "src/api.js", configFile: false, compact: false };
  return transformSync(source, { ...defaults, plugins: ["macros"], ...options }).code;
}

/** Loads CommonJS files afresh, each with `extra` added to its source, and built with the macros. */
function load(file, extra = "", modules = {}) {
  if (modules[file]) return modules[file].exports;
  const module = (modules[file] = { exports: {} });
  const code = compile(`${fs.readFileSync(file, "utf8")}\n${extra}`, { filename: file });
  const real = createRequire(file);
  const requireFrom = (id) => (id[0] === "." ? load(real.resolve(id), extra, modules) : real(id));
  const run = vm.compileFunction(code, ["require", "module", "exports"], { filename: file });
  run(requireFrom, module, module.exports);
  return module.exports;
}

module.exports = { compile, load, ROOT };
