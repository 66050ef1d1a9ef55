// The few options of tsconfig.json that change what a program does.
import { dirname, sep } from "node:path";
import type * as GetTsconfig from "get-tsconfig";
import { isFile } from "../files.js";
import { warn } from "../settings.js";
import { isolated } from "./isolation.js";

export interface Dialect {
  isCommonJs: boolean;
  hasLegacyDecorators: boolean;
  hasMetadata: boolean;
  assignsFields: boolean;
  keepsImports: boolean;
  jsx: Record<string, string | undefined>;
}

interface Project {
  options: GetTsconfig.TsConfigJson.CompilerOptions;
  aliases?: ((specifier: string) => string[]) | null;
}

const NO_PROJECT: Project = { options: {} };
const projects = new Map<string, Project>();

export function dialectOf(file: string): Dialect {
  const { options } = projectIn(dirname(file));
  const isOldTarget = /^es([356]|201\d|202[01])$/i.test(options.target ?? "");
  return {
    // Metadata mentions imported types as values, which only CommonJS forgives.
    isCommonJs: options.module?.toLowerCase() === "commonjs" || !!options.emitDecoratorMetadata,
    hasLegacyDecorators: !!options.experimentalDecorators,
    hasMetadata: !!options.emitDecoratorMetadata,
    assignsFields: !(options.useDefineForClassFields ?? !isOldTarget),
    keepsImports: !!options.verbatimModuleSyntax,
    jsx:
      options.jsx === "react"
        ? { runtime: "classic", pragma: options.jsxFactory, pragmaFrag: options.jsxFragmentFactory }
        : { runtime: "automatic", importSource: options.jsxImportSource },
  };
}

/** The paths that `paths` and `baseUrl` offer for a bare specifier. */
export const aliasesOf = (specifier: string, importer: string): string[] =>
  projectIn(dirname(importer)).aliases?.(specifier) ?? [];

function projectIn(folder: string): Project {
  let project = projects.get(folder);
  if (!project) {
    const file = `${folder}${sep}tsconfig.json`;
    const isTop = dirname(folder) === folder || folder.endsWith(`${sep}node_modules`);
    project = isFile(file) ? read(file) : isTop ? NO_PROJECT : projectIn(dirname(folder));
    projects.set(folder, project);
  }
  return project;
}

function read(path: string): Project {
  return isolated("get-tsconfig", ({ createPathsMatcher, parseTsconfig }: typeof GetTsconfig) => {
    try {
      const config = parseTsconfig(path);
      return {
        options: config.compilerOptions ?? {},
        aliases: createPathsMatcher({ path, config }),
      };
    } catch (error) {
      warn(`${path} is ignored: ${(error as Error).message}`);
      return NO_PROJECT;
    }
  });
}
