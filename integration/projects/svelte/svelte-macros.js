import { transformSync } from "@babel/core";

/** Blanks stand in for the text above a script, so that Babel counts lines as the editor does. */
function script({ content, markup, filename, attributes }) {
  if (!content.includes("trace.macro")) return;
  const blanks = markup.slice(0, markup.indexOf(content)).replace(/[^\n]/g, " ");
  const { code } = transformSync(blanks + content, {
    filename,
    configFile: false,
    babelrc: false,
    plugins: ["macros"],
    parserOpts: { plugins: attributes.lang === "ts" ? ["typescript"] : [] },
    retainLines: true,
  });
  return { code: code.replace(blanks.replaceAll(" ", ""), "") };
}

export default { name: "svelte-macros", script };
