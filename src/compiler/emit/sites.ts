import type { types as t } from "@babel/core";
import type { SiteDetails } from "../../runtime/helpers/site.js";
import type { Location } from "../analysis/positions.js";
import { hasReactCompiler } from "../analysis/toolchain.js";
import type { Expansion } from "./expansion.js";
import { objectLiteral } from "./literals.js";

/** A value that is made on first use, and then kept in a variable of the module. */
export interface Cached {
  /** `_at ??= make()` */
  first: t.Expression;
  /** `_at` */
  again: t.Expression;
}

/** `_at ??= _site("src/a.ts", 4, 3, "main")` */
export function site(file: Expansion, location: Location, details: SiteDetails = {}): Cached {
  const known = Object.entries(details)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]): [string, t.Node] => [name, file.t.valueToNode(value)]);
  const extra = known.length ? [objectLiteral(file, known)] : [];
  return cached(file, file.call("site", ...fieldsOf(file, location), ...extra));
}

/** `_at ??= new _SourceLocation("src/a.ts", 4, 3, "main")`, or one field as a bare literal. */
export function locationLiteral(
  file: Expansion,
  location: Location,
  field?: keyof Location,
): t.Expression {
  if (field) return file.t.valueToNode(location[field]);
  const fields = location.file ? fieldsOf(file, location) : [];
  return cached(file, file.t.newExpression(file.header.helper("SourceLocation"), fields)).first;
}

function fieldsOf({ t }: Expansion, location: Location): t.Expression[] {
  const { file, line, column, function: name } = location;
  return [
    t.stringLiteral(file),
    t.numericLiteral(line),
    t.numericLiteral(column),
    t.stringLiteral(name),
  ];
}

function cached(file: Expansion, make: t.Expression): Cached {
  const { t, header, expression, statements } = file;
  const name = header.variable("at");
  const first = t.assignmentExpression("??=", t.identifier(name), make);
  if (!hasReactCompiler(file.program)) return { first, again: t.identifier(name) };
  // React Compiler gives up on a component that assigns to a variable of the module.
  const getter = file.names.fresh("getAt");
  header.declare(statements`function ${getter}() { return ${first}; }`);
  return { first: expression`${getter}()`, again: expression`${getter}()` };
}
