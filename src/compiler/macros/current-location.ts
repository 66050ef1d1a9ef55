// CURRENT_LOCATION()                       →   _at ??= new _SourceLocation("src/a.ts", 4, 3, "main")
// CURRENT_LOCATION().line                  →   4
// function f(at = CURRENT_LOCATION()) {}   →   function f(at = _caller(f)) { _arrived(f); }
import type { NodePath } from "@babel/core";
import { defaultedFunction, locationRead, type LocationRead } from "../analysis/defaults.js";
import { misuse } from "../analysis/misuse.js";
import { type FunctionPath, isConstructor } from "../analysis/functions.js";
import { locationOf, UNKNOWN } from "../analysis/positions.js";
import { passToProvedCalls } from "../emit/callers.js";
import type { Macro } from "../emit/macro-table.js";
import type { Expansion } from "../emit/expansion.js";
import { identityOf } from "../emit/identity.js";
import { newTarget } from "../emit/literals.js";
import { locationLiteral } from "../emit/sites.js";

export const currentLocation: Macro = (uses, file) => {
  const takers = new Map<FunctionPath, LocationRead[]>();
  for (const { call, name } of uses) {
    const [argument] = call.get("arguments");
    if (argument) throw misuse(argument, "CURRENT_LOCATION() takes no arguments. Remove this one.");
    const read = locationRead(call);
    const fn = file.strip === "all" ? undefined : defaultedFunction(call);
    if (fn) {
      takers.set(fn, [...(takers.get(fn) ?? []), read]);
    } else {
      const literal = locationLiteral(
        file,
        file.strip === "all" ? UNKNOWN : locationOf(name),
        read.field,
      );
      file.edits.replace(read.expression, () => literal);
    }
  }
  for (const [fn, reads] of takers) {
    askForCaller(
      file,
      fn,
      reads.map(({ call }) => call),
    );
  }
  if (takers.size) passToProvedCalls(file, takers);
};

function askForCaller(file: Expansion, fn: FunctionPath, calls: NodePath[]): void {
  const { t, edits } = file;
  const self = identityOf(file, fn);
  const args = self ? [self, ...(isConstructor(fn) ? [newTarget(file)] : [])] : [];
  for (const call of calls) {
    edits.replace(call, () => file.call("caller", ...args.map((node) => t.cloneNode(node))));
  }
  if (self) {
    edits.rewriteBody(fn, (body) => [t.expressionStatement(file.call("arrived", self)), ...body]);
  }
}
