import { transformSync } from "@babel/core";
import { MagicString, parse } from "vue/compiler-sfc";

const SYNTAX = {
  ts: ["typescript", "decorators"],
  tsx: ["typescript", "decorators", "jsx"],
  jsx: ["jsx"],
};

/** Blanks stand in for the text above a script, so that Babel counts lines as the editor does. */
function expand(filename, { content, lang, loc: { start } }) {
  const above = "\n".repeat(start.line - 1);
  const { code } = transformSync(above + " ".repeat(start.column - 1) + content, {
    filename,
    configFile: false,
    babelrc: false,
    plugins: ["macros"],
    parserOpts: { plugins: SYNTAX[lang] ?? [] },
    retainLines: true,
  });
  return `${code.replace(above, "")}\n`;
}

export default {
  name: "vue-macros",
  enforce: "pre",
  transform(source, id) {
    if (!id.endsWith(".vue")) return;
    const { script, scriptSetup } = parse(source).descriptor;
    const result = new MagicString(source);
    for (const block of [script, scriptSetup]) {
      if (!block?.content.includes("trace.macro")) continue;
      result.overwrite(block.loc.start.offset, block.loc.end.offset, expand(id, block));
    }
    return { code: result.toString(), map: null };
  },
};
