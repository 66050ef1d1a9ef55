// Lists the mutants of src/: each is one small change that should make some test fail.
const { parse } = require("@babel/parser");
const { traverseFast } = require("@babel/types");
const { createHash } = require("node:crypto");
const fs = require("node:fs");

const SWAPS = {
  "&&": "||",
  "||": "&&",
  "??": "&&",
  "===": "!==",
  "!==": "===",
  "<": ">=",
  "<=": ">",
  ">": "<=",
  ">=": "<",
  "+": "-",
  "-": "+",
  "*": "/",
  "/": "*",
};

/** Pairs of an expression within `node` and the text to put in its place. */
function changesOf(node, textOf) {
  switch (node.type) {
    case "IfStatement":
    case "ConditionalExpression":
      return ["true", "false"].map((value) => [node.test, value]);
    case "BinaryExpression":
    case "LogicalExpression": {
      const operator = SWAPS[node.operator];
      return operator ? [[node, `(${textOf(node.left)}) ${operator} (${textOf(node.right)})`]] : [];
    }
    case "UnaryExpression":
      return node.operator === "!" ? [[node, textOf(node.argument)]] : [];
    case "BooleanLiteral":
      return [[node, String(!node.value)]];
    case "ExpressionStatement":
      return [[node.expression, "void 0"]];
    default:
      return [];
  }
}

const hashOf = (...parts) => createHash("sha1").update(parts.join("\n")).digest("hex");

/** A mutant's `id` stays the same while its own line does, so that it can be tried again later. */
function mutantsOf(file) {
  const source = fs.readFileSync(file, "utf8");
  const lines = source.split("\n");
  const textOf = ({ start, end }) => source.slice(start, end);
  const literalTypes = new Set();
  const mutants = [];
  traverseFast(parse(source, { sourceType: "module", plugins: ["typescript"] }), (node) => {
    if (node.type === "TSLiteralType") literalTypes.add(node.literal);
    for (const [part, after] of literalTypes.has(node) ? [] : changesOf(node, textOf)) {
      const { line, column } = part.loc.start;
      let id = hashOf(file, lines[line - 1], column, after).slice(0, 8);
      // A file may have the same line twice.
      while (mutants.some((mutant) => mutant.id === id)) id = hashOf(id).slice(0, 8);
      mutants.push({
        id,
        file,
        line,
        start: part.start,
        end: part.end,
        before: textOf(part),
        after,
      });
    }
  });
  return mutants;
}

/** Every mutant, in the random order that `seed` gives. */
function allMutants(seed) {
  return fs
    .readdirSync("src", { recursive: true })
    .filter((name) => name.endsWith(".ts"))
    .flatMap((name) => mutantsOf(`src/${name}`))
    .map((mutant) => ({ ...mutant, rank: hashOf(seed, mutant.id) }))
    .sort((a, b) => a.rank.localeCompare(b.rank));
}

module.exports = { allMutants };
