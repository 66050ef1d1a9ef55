// One file through Babel: the macros first, on the code as written, and then what Node cannot run.
import {
  parseSync,
  type PluginItem,
  template,
  transformFromAstSync,
  type TransformOptions,
  types as t,
} from "@babel/core";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { HOME } from "../settings.js";
import { type Format, isTypeScript } from "./formats.js";
import type { Build, Job } from "./index.js";
import { assignFields, guardMetadata, likeCommonJs } from "./typescript.js";
import { type Survey, survey } from "./survey.js";

type ParserPlugins = NonNullable<NonNullable<TransformOptions["parserOpts"]>["plugins"]>;

const MACROS = [
  require.resolve("babel-plugin-macros"),
  {
    isMacrosName: (name: string) => name === "trace.macro",
    resolvePath: () => join(HOME, "macro.js"),
  },
];

const TRACE_EVERYTHING = `
  import { TRACE_ALL_FUNCTIONS as TRACE_THIS_FILE } from "trace.macro";
  TRACE_THIS_FILE({ callbacks: true, await: true });`;

export function transform(job: Job, source: string): Build | undefined {
  const options: TransformOptions = {
    filename: job.file,
    cwd: job.root,
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    highlightCode: false,
  };
  const ast = parse(job, source, options);
  const found = survey(ast);
  if (!job.dialect && !job.isTraced && !found.importsMacros) return undefined;

  const format = chooseFormat(job, found);
  const { program } = ast;
  const converts = format === "commonjs" && (found.hasImports || found.hasRequireSyntax);
  // The macros tell by these two whether to import the runtime or to require it.
  program.sourceType = format === "module" || converts ? "module" : "script";
  if (format === "module") program.body.push(t.exportNamedDeclaration());
  if (job.isTraced && !found.tracesAll) {
    program.body.push(...template.statements.ast(TRACE_EVERYTHING));
  }

  const { code, map } =
    transformFromAstSync(ast, source, {
      ...options,
      plugins: [MACROS, ...lowerings(job, found, format, converts)],
      cloneInputAst: false,
      sourceMaps: true,
      sourceFileName: pathToFileURL(job.file).href,
      // Lines are then right even for a program that reads its stacks without source maps.
      retainLines: true,
      compact: false,
      generatorOpts: { importAttributesKeyword: "with" },
    }) ?? {};
  // Given `names`, Node calls a function by whichever name stands where the function starts.
  const json = JSON.stringify({ ...map, names: [], sourcesContent: undefined });
  const url = `data:application/json;base64,${Buffer.from(json).toString("base64")}`;
  return { code: `${code}\n//# sourceMappingURL=${url}\n`, format };
}

function parse({ file, format, dialect }: Job, source: string, options: TransformOptions): t.File {
  const plugins: ParserPlugins = ["deprecatedImportAssert", "decoratorAutoAccessors"];
  plugins.push(dialect?.hasLegacyDecorators ? "decorators-legacy" : "decorators");
  if (isTypeScript(file)) plugins.push("typescript");
  if (!file.endsWith("ts")) plugins.push("jsx");
  const isModule = format === "module";
  return parseSync(source, {
    ...options,
    sourceType: isModule ? "module" : "unambiguous",
    parserOpts: {
      plugins,
      allowReturnOutsideFunction: !isModule,
      allowNewTargetOutsideFunction: !isModule,
    },
  }) as t.File;
}

function chooseFormat({ format, prefersCommonJs, dialect }: Job, found: Survey): Format {
  if (format === "commonjs") return format;
  if (found.needsModule) return "module";
  if (prefersCommonJs) return "commonjs";
  if (format) return format;
  if (dialect && (dialect.isCommonJs || found.hasRequireSyntax || found.assignsExports)) {
    return "commonjs";
  }
  return found.hasImports || (found.importsMacros && !found.seemsCommonJs) ? "module" : "commonjs";
}

function lowerings(job: Job, found: Survey, format: Format, converts: boolean): PluginItem[] {
  const { dialect } = job;
  const plugins: PluginItem[] = [];
  function add(name: string, options: object = {}): void {
    plugins.push([require.resolve(name), options]);
  }
  const isLegacy = found.hasDecorators && !!dialect?.hasLegacyDecorators;
  if (isLegacy) {
    add("babel-plugin-transform-typescript-metadata"); // It brings decorators on parameters.
    plugins.push(guardMetadata(dialect.hasMetadata));
  }
  if (dialect && isTypeScript(job.file)) {
    add("@babel/plugin-transform-typescript", {
      isTSX: job.file.endsWith("x"),
      allowDeclareFields: true,
      onlyRemoveTypeImports: dialect.keepsImports,
      jsxPragma: dialect.jsx.pragma,
      jsxPragmaFrag: dialect.jsx.pragmaFrag,
    });
    if (dialect.assignsFields) plugins.push(assignFields);
    if (found.hasUsing) add("@babel/plugin-transform-explicit-resource-management");
  }
  if (found.hasDecorators) {
    add("@babel/plugin-proposal-decorators", { version: isLegacy ? "legacy" : "2023-11" });
  }
  if (isLegacy || (dialect?.assignsFields && found.hasFields)) {
    add("@babel/plugin-transform-class-properties", { loose: !!dialect?.assignsFields });
  }
  if (found.hasJsx) {
    add("@babel/plugin-transform-react-jsx", dialect?.jsx ?? { runtime: "automatic" });
  }
  if (converts) add("@babel/plugin-transform-modules-commonjs");
  if (dialect && format === "module" && !job.format) plugins.push(likeCommonJs(dialect));
  return plugins;
}
