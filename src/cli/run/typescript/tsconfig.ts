// Finds the tsconfig.json that covers a file, as an editor does.
import { basename, join, resolve } from "node:path";
import type TypeScript from "typescript";
import { type Read, readIfThere } from "../files.js";
import { ancestorsOf } from "../paths.js";
import type { Compiler } from "./compiler.js";

export interface Project {
  path: string;
  options: TypeScript.CompilerOptions;
  /** Why some of the config is ignored. */
  problem: string | undefined;
  files: Set<string>;
  references: string[];
  /** The config and those that it extends. */
  sources: string[];
}

/** The codes of the diagnostics for an option that this TypeScript does not know, and for a project with no input. */
const HARMLESS = [5023, 5024, 5025, 18002, 18003];

const projects = new Map<string, Project>();

/**
 * From the file's folder up, the first config that includes it, or references one that does. A file
 * that none includes, such as a script or a test, takes the nearest.
 */
export function projectOf(ts: Compiler, file: string, read: Read): Project | undefined {
  const seen = new Map<string, Project>();
  function search(path: string): Project | undefined {
    if (seen.has(path) || read(path) === undefined) return undefined;
    const key = `${ts.version} ${path}`;
    const project = projects.get(key) ?? parse(ts, path);
    projects.set(key, project);
    seen.set(path, project);
    project.sources.forEach(read); // The cache is to depend on every config.
    return project.files.has(file) ? project : project.references.map(search).find(Boolean);
  }
  for (const folder of ancestorsOf(file)) {
    if (basename(folder) === "node_modules") break;
    const project = search(join(folder, "tsconfig.json"));
    if (project) return project;
  }
  return seen.values().next().value;
}

function parse(ts: Compiler, path: string): Project {
  const sources: string[] = [];
  const errors: TypeScript.Diagnostic[] = [];
  const parsed = ts.getParsedCommandLineOfConfigFile(path, undefined, {
    ...ts.sys,
    readFile(name) {
      sources.push(resolve(name));
      return readIfThere(name);
    },
    onUnRecoverableConfigFileDiagnostic: (error) => errors.push(error),
  });
  if (parsed) errors.push(...ts.getConfigFileParsingDiagnostics(parsed));
  const error = errors.find(({ code }) => !HARMLESS.includes(code));
  return {
    path,
    options: parsed?.options ?? {},
    problem: error && ts.flattenDiagnosticMessageText(error.messageText, " "),
    files: new Set(parsed?.fileNames.map((name) => resolve(name))),
    references: (parsed?.projectReferences ?? []).map((to) =>
      resolve(ts.resolveProjectReferencePath(to)),
    ),
    sources,
  };
}
