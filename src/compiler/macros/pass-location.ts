// PASS_LOCATION(db); db.commit()   →   _invoke(_at ??= new _SourceLocation(…), "db.commit", db, db.commit)
import { coveredCalls } from "../analysis/targets.js";
import { ownStatement } from "../analysis/uses.js";
import { describeCall, rerouteCall } from "../emit/calls.js";
import type { Macro } from "../emit/macro-table.js";

export const passLocation: Macro = (uses, file) => {
  const macros = uses.map((use) => ({ use, targets: use.call.get("arguments") }));
  const covered = coveredCalls(file.program, file.calls, macros);
  for (const use of uses) file.edits.remove(ownStatement(use));
  if (file.strip === "all") return;
  for (const call of covered.keys()) {
    if (file.claim(call)) rerouteCall(file, call, "invoke", describeCall(file, call));
  }
};
