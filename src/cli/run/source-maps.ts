// Finds and attaches source maps. Their mappings are decoded in trace/, which a warm start skips.
import { dirname } from "node:path";
import { pathOf } from "../../compiler/analysis/source-urls.js";
import { readIfThere } from "./files.js";

export interface FoundMap {
  json: string;
  /** The paths of the files that the map names. */
  sources: string[];
}

interface RawMap {
  sources?: (string | null)[];
  sourceRoot?: string;
  sections?: { map: RawMap }[];
}

const COMMENT = /\/[/*][#@] ?sourceMappingURL=([^\s*]+)(?: ?\*\/)?(?=(?:\s|\/\/.*)*$)/y;

/**
 * The comment that names a map, if no code follows it. convert-source-map would miss a comment that
 * shares its line with code, and would take a line of a template literal for one.
 */
function findComment(code: string): RegExpExecArray | null {
  const at = code.lastIndexOf("sourceMappingURL=");
  if (at < 0) return null;
  COMMENT.lastIndex =
    code.lastIndexOf("/", at - 2) - (code.slice(at - 4, at).includes("*") ? 0 : 1);
  return COMMENT.exec(code);
}

/** Undefined if `code` names no map, or one that is missing or damaged. Node ignores such a map too. */
export function findSourceMap(code: string, file: string, root: string): FoundMap | undefined {
  const url = findComment(code)?.[1];
  if (!url) return undefined;
  try {
    const path = url.startsWith("data:") ? undefined : pathOf(url, dirname(file), root);
    const json = path ? readIfThere(path) : dataOf(url);
    if (!json) return undefined;
    const folder = dirname(path ?? file);
    const sources = urlsIn(JSON.parse(json) as RawMap).map((url) => pathOf(url, folder, root));
    return sources.length ? { json, sources } : undefined;
  } catch {
    return undefined;
  }
}

function dataOf(url: string): string {
  const data = url.slice(url.indexOf(",") + 1);
  return /^[^,]*;base64,/.test(url)
    ? Buffer.from(data, "base64").toString()
    : decodeURIComponent(data);
}

function urlsIn({ sections, sources = [], sourceRoot }: RawMap): string[] {
  if (sections) return sections.flatMap(({ map }) => urlsIn(map));
  const prefix = sourceRoot ? sourceRoot.replace(/\/?$/, "/") : "";
  return sources.map((url) => (/^(\/|\w+:)/.test(url ?? "") ? "" : prefix) + (url ?? ""));
}

export function withoutSourceMap(code: string): string {
  const comment = findComment(code);
  return comment
    ? code.slice(0, comment.index) + code.slice(comment.index + comment[0].length)
    : code;
}

export function withSourceMap(code: string, map: object): string {
  // With `names`, Node's stacks would name a function for whichever identifier is mapped at its start.
  const json = JSON.stringify({ ...map, names: [], sourcesContent: undefined });
  const url = `data:application/json;base64,${Buffer.from(json).toString("base64")}`;
  return `${code}\n//# sourceMappingURL=${url}\n`;
}
