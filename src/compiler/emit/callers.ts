// Gives a literal to each call that is proved to reach a function that takes its caller's location.
//
//   check(ok)   →   check(ok, _at ??= new _SourceLocation(…))
import type { NodePath, types as t } from "@babel/core";
import { calledFunction } from "../analysis/callees.js";
import { argumentIndex, isUndefined, type LocationRead } from "../analysis/defaults.js";
import { isElsewhere } from "../analysis/elsewhere.js";
import { type FunctionPath, reads } from "../analysis/functions.js";
import { callLocation } from "../analysis/positions.js";
import { type CallLike, child, isMember, unwrap } from "../analysis/syntax.js";
import { describeCall, rerouteCall } from "./calls.js";
import type { Expansion } from "./expansion.js";
import { nothing } from "./literals.js";
import { locationLiteral } from "./sites.js";

/** An argument that a location, or one field of it, can go into. */
interface LocationArgument extends LocationRead {
  index: number;
}

export function passToProvedCalls(
  file: Expansion,
  takers: Map<FunctionPath, LocationRead[]>,
): void {
  const slotsOf = new Map<t.Node | undefined, LocationArgument[] | undefined>();
  for (const [fn, locations] of takers) {
    const slots = locations.map((read) => ({
      ...read,
      index: argumentIndex(fn.node, read.expression),
    }));
    const takesArguments = slots.every(({ index }) => index >= 0) && !reads(fn, "arguments");
    slotsOf.set(fn.node, takesArguments ? slots : undefined);
  }

  for (const call of file.calls) {
    const fn = calledFunction(call)?.node;
    if (!slotsOf.has(fn) || isElsewhere(call)) continue;
    const slots = slotsOf.get(fn);
    const callee = unwrap(child(call, "callee"));
    if (slots && !call.node.arguments.some(({ type }) => type === "SpreadElement")) {
      addArguments(file, call, slots);
    } else if (!callee.isSuper() && !isMember(callee) && file.claim(call)) {
      // An extra argument would be seen, or would miss its place. The call goes through `invoke`.
      rerouteCall(file, call, "invoke", describeCall(file, call));
    }
  }
}

function addArguments(file: Expansion, call: NodePath<CallLike>, slots: LocationArgument[]): void {
  const written = call.get("arguments") as NodePath[];
  const open = slots.filter(({ index }) => !written[index] || isUndefined(unwrap(written[index])));
  if (!open.length || !file.claim(call)) return;
  const location = callLocation(call);
  const literals = open.map(
    ({ index, field }) => [index, locationLiteral(file, location, field)] as const,
  );
  file.edits.at(call, () => {
    const args = call.node.arguments;
    for (const [index, literal] of literals) {
      while (args.length < index) args.push(nothing(file));
      args[index] = literal;
    }
  });
}
