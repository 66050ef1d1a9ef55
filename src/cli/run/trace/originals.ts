// Pairs each function of compiled code with its original in the source. A function that the compiler
// has made (a helper, an export's getter, an enum's wrapper) has no original, and is not traced.
import type { NodePath, types as t } from "@babel/core";
import * as types from "@babel/types";
import { tracedName } from "../../../compiler/analysis/callbacks.js";
import { isElsewhere } from "../../../compiler/analysis/elsewhere.js";
import {
  enclosingFunction,
  type FunctionPath,
  nameOrStart,
} from "../../../compiler/analysis/functions.js";
import type { Position } from "../../../compiler/analysis/positions.js";
import { hasOwnReceiver } from "../../../compiler/analysis/receivers.js";
import { findAll } from "../../../compiler/analysis/search.js";
import { findImports, findUses } from "../../../compiler/analysis/uses.js";
import { MACROS } from "../../../macro.js";
import { type Read, withoutBom } from "../files.js";
import { importsMacros } from "../formats.js";
import { isComponent, scriptsOf } from "./components.js";
import { guessOriginals } from "./guesses.js";
import type { TraceJob } from "./job.js";
import {
  compare,
  countWhile,
  endOf,
  headOf,
  isBetween,
  type Mappings,
  startOf,
} from "./mappings.js";
import type { OriginalFunction } from "./original-function.js";
import { parseProgram, syntaxesOf } from "./parse.js";

class Source {
  /** In the order of their starts. */
  private readonly functions: FunctionPath[];
  private readonly byEnd = new Map<string, FunctionPath>();
  /** The functions that have `TRACE_FUNCTION()`, or the program if it has `TRACE_ALL_FUNCTIONS()`. */
  private readonly tracedByMacros = new Set<t.Node | undefined>();

  constructor(
    readonly path: string,
    private readonly program: NodePath<t.Program>,
    readonly code: string,
  ) {
    this.functions = findAll(types, program, types.isFunction);
    this.functions.sort((a, b) => compare(startOf(a.node), startOf(b.node)));
    for (const fn of this.functions) this.byEnd.set(keyOf(endOf(fn.node)), fn);
    const imports = importsMacros(code) ? findImports(program, "trace.macro") : [];
    for (const { macro, call } of findUses(imports, Object.keys(MACROS))) {
      if (macro === "TRACE_FUNCTION") this.tracedByMacros.add(enclosingFunction(call)?.node);
      if (macro === "TRACE_ALL_FUNCTIONS") this.tracedByMacros.add(program.node);
    }
  }

  /** The innermost function whose head has this position. */
  startingAt(position: Position): FunctionPath | undefined {
    const fn = this.around(position);
    const isMatch = ({ node }: NodePath): boolean =>
      types.isFunction(node) && isBetween(position, ...headOf(node));
    return (fn?.find(isMatch) as FunctionPath | null) ?? undefined;
  }

  /** The innermost function that has this position. */
  around(position: Position): FunctionPath | undefined {
    const before = countWhile(this.functions, ({ node }) => compare(startOf(node), position) <= 0);
    const isMatch = ({ node }: NodePath): boolean =>
      types.isFunction(node) && isBetween(position, startOf(node), endOf(node));
    return (this.functions[before - 1]?.find(isMatch) as FunctionPath | null) ?? undefined;
  }

  endingAt(position: Position): FunctionPath | undefined {
    return this.byEnd.get(keyOf(position));
  }

  describe(fn: FunctionPath): OriginalFunction {
    const isTraced = [fn, this.program].some(({ node }) => this.tracedByMacros.has(node));
    return {
      name: tracedName(fn),
      place: { ...startOf(nameOrStart(fn).node), source: this.path },
      node: fn.node,
      path: fn,
      isWanted: !isTraced && !isElsewhere(fn),
      hasReceiver: hasOwnReceiver(fn),
      isGuess: false,
    };
  }
}

const keyOf = ({ line, column }: Position): string => `${line}:${column}`;

const isBareArrow = (node: t.Function): boolean =>
  node.type === "ArrowFunctionExpression" && !node.params.length && types.isExpression(node.body);

const headText = (code: string, { start, body }: t.Function): string =>
  code.slice(start ?? 0, body.start ?? 0);

/** Undefined for a source that is lost, or in a language that Babel does not read. */
function loadSource(
  path: string,
  job: TraceJob,
  mappings: Mappings,
  read: Read,
): Source | undefined {
  const text = mappings.contentOf(path) ?? (mappings.leavesPackage ? undefined : read(path));
  if (text === undefined) return undefined;
  try {
    const code = isComponent(path) ? scriptsOf(withoutBom(text)) : withoutBom(text);
    return new Source(
      path,
      parseProgram({ file: path, root: job.root, code }, syntaxesOf(path)),
      code,
    );
  } catch {
    return undefined;
  }
}

export function findOriginals(
  functions: FunctionPath[],
  job: TraceJob,
  mappings: Mappings,
  read: Read,
): Map<FunctionPath, OriginalFunction> {
  const sources = new Map(
    job.selected.map((path) => [path, loadSource(path, job, mappings, read)]),
  );

  function partnerOf(fn: FunctionPath): [FunctionPath, Source] | undefined {
    const { node } = fn;
    for (const original of mappings.between(...headOf(node))) {
      const source = sources.get(original.source);
      const partner = source?.startingAt(original);
      if (source && partner) return [partner, source];
    }
    // tsc maps nothing of the head of some functions that it has lowered, if they have no parameters.
    for (const original of mappings.at(endOf(node))) {
      const source = sources.get(original.source);
      const partner = source?.endingAt(original);
      if (source && partner) return [partner, source];
    }
    // Oxc, under Vitest, and esbuild, under tsx, map nothing of the head of `() => value`.
    if (isBareArrow(node)) {
      const [inner] = findAll(types, fn.get("body"), types.isFunction);
      const [original] = mappings.between(
        startOf(node.body),
        inner ? startOf(inner.node) : endOf(node),
      );
      const source = original && sources.get(original.source);
      const partner = original && source?.around(original);
      if (source && partner && isBareArrow(partner.node)) return [partner, source];
    }
    // webpack copies a file that no loader has compiled, and maps little more than the start of each line.
    const copied = mappings.ifCopied(startOf(node));
    const source = copied && sources.get(copied.source);
    const partner = copied && source?.startingAt(copied);
    const isCopy =
      source && partner && headText(source.code, partner.node) === headText(job.code, node);
    return isCopy ? [partner, source] : undefined;
  }

  /** A compiler may make several functions of one original. The one with most of its mappings wins. */
  function share({ node }: FunctionPath, partner: t.Node): number {
    const isInside = (original: Position): boolean =>
      isBetween(original, startOf(partner), endOf(partner));
    return [...mappings.within(node)].filter(isInside).length;
  }

  const pairs = new Map<FunctionPath, [compiled: FunctionPath, Source]>();
  for (const fn of functions) {
    const [partner, source] = partnerOf(fn) ?? [];
    if (!partner || !source) continue;
    const [rival] = pairs.get(partner) ?? [];
    if (!rival || share(fn, partner.node) > share(rival, partner.node)) {
      pairs.set(partner, [fn, source]);
    }
  }

  // The functions of a component's template are not in its scripts.
  const lost = new Set(job.selected.filter((path) => !sources.get(path) || isComponent(path)));
  const originals = lost.size ? guessOriginals(functions, lost, mappings) : new Map();
  for (const [partner, [fn, source]] of pairs) originals.set(fn, source.describe(partner));
  return originals;
}
