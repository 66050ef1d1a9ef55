import { transformSync } from "@babel/core";

/** A component's two scripts share one scope, so the module's generated names get a suffix. */
const keepApart = () => ({
  post({ scope }) {
    for (const [name, { identifier }] of Object.entries(scope.bindings)) {
      if (!identifier.loc) scope.rename(name, `${name}InModule`);
    }
  },
});

/** Blanks stand in for the text above a script, so that Babel counts lines as the editor does. */
function script({ content, markup, filename, attributes }) {
  if (!content.includes("trace.macro")) return;
  const blanks = markup.slice(0, markup.indexOf(content)).replace(/[^\n]/g, " ");
  const { code } = transformSync(blanks + content, {
    filename,
    configFile: false,
    babelrc: false,
    plugins: attributes.module || attributes.context ? ["macros", keepApart] : ["macros"],
    parserOpts: { plugins: attributes.lang === "ts" ? ["typescript"] : [] },
    retainLines: true,
  });
  return { code: code.replace(blanks.replaceAll(" ", ""), "") };
}

export default { name: "svelte-macros", script };
