import type { NodePath, types as t } from "@babel/core";
import { misuse } from "./misuse.js";
import { ownerOf } from "./functions.js";
import { child, staticKey, unwrap } from "./syntax.js";
import type { Use } from "./uses.js";

export interface MacroOptions {
  skip: Set<string>;
  redact: Set<string>;
  fields: Map<string, NodePath<t.ObjectProperty>>;
  result: boolean;
  exported: boolean;
  callbacks: boolean;
  this: boolean;
  await: boolean;
  root: boolean;
  lines: boolean;
  steps: boolean;
}

export const DEFAULT_OPTIONS: MacroOptions = {
  skip: new Set(),
  redact: new Set(),
  fields: new Map(),
  result: true,
  exported: false,
  callbacks: false,
  this: false,
  await: false,
  root: false,
  lines: false,
  steps: false,
};

export const PARAMETER_OPTIONS = ["skip", "redact", "fields"] as const;
export const FUNCTION_OPTIONS = [
  ...PARAMETER_OPTIONS,
  "this",
  "result",
  "await",
  "lines",
  "steps",
] as const;

/** Reads the options of a macro that takes no other argument. `parameters` are the names valid in `skip` and `redact`. */
export function readOptions(
  { macro, call }: Use,
  allowed: readonly (keyof MacroOptions)[],
  parameters: string[],
): MacroOptions {
  const [literal, extra] = call.get("arguments");
  if (extra) throw misuse(extra, `${macro}() takes one object of options. Remove this argument.`);
  const given = literal ? readObject(literal, `the options of ${macro}()`, allowed) : undefined;
  const value = (name: keyof MacroOptions): NodePath | undefined => {
    const property = given?.get(name);
    return property && valueOf(property);
  };
  const isSet = (name: keyof MacroOptions): boolean => readBoolean(name, value(name)) ?? false;
  const isFileWide = allowed.includes("exported");
  return {
    skip: readParameters("skip", value("skip"), parameters, isFileWide),
    redact: readParameters("redact", value("redact"), parameters, isFileWide),
    fields: readFields(value("fields")),
    result: readBoolean("result", value("result")) ?? true,
    exported: isSet("exported"),
    callbacks: isSet("callbacks"),
    this: isSet("this"),
    await: isSet("await"),
    root: isSet("root"),
    lines: isSet("lines") || isSet("steps"),
    steps: isSet("steps"),
  };
}

/** The properties of an object literal, by name. */
export function readObject(
  path: NodePath,
  what: string,
  allowed?: readonly string[],
): Map<string, NodePath<t.ObjectMember>> {
  const literal = unwrap(path);
  if (!literal.isObjectExpression()) {
    throw misuse(path, `${what} are read at compile time. Write them here, as an object literal.`);
  }
  const properties = new Map<string, NodePath<t.ObjectMember>>();
  for (const property of literal.get("properties")) {
    const name = property.isObjectMember() ? staticKey(property.node) : undefined;
    if (name === undefined) {
      throw misuse(
        property,
        `${what} cannot have a spread or a computed key. Write each name out.`,
      );
    }
    if (allowed && !allowed.includes(name)) {
      throw misuse(property, `unknown option "${name}": ${what} are ${allowed.join(", ")}.`);
    }
    if (properties.has(name)) throw misuse(property, `"${name}" is given twice. Remove one.`);
    properties.set(name, property as NodePath<t.ObjectMember>);
  }
  return properties;
}

/** The value of an object literal's property. For a method, that is the method itself. */
export const valueOf = (property: NodePath<t.ObjectMember>): NodePath =>
  property.isObjectProperty() ? unwrap(child(property, "value")) : property;

/** Reads `skip` or `redact`. With `isFileWide` they may list strings, since no parameter is in scope there. */
function readParameters(
  option: string,
  list: NodePath | undefined,
  known: string[],
  isFileWide: boolean,
): Set<string> {
  if (!list) return new Set();
  const remedy = `List parameters without quotes, as in ${option}: [${known[0] ?? "name"}].`;
  if (!list.isArrayExpression()) throw misuse(list, `${option} is not an array literal. ${remedy}`);
  const names = list.get("elements").map((element) => {
    const path = element.node ? unwrap(element as NodePath) : list;
    const quoted = isFileWide && path.isStringLiteral() ? path.node.value : undefined;
    const name = path.isIdentifier() ? path.node.name : quoted;
    if (name === undefined) throw misuse(path, `${option} takes identifiers. ${remedy}`);
    if (known.includes(name)) return name;
    const choices = known.length
      ? `, or use one of: ${[...new Set(known)].slice(0, 20).join(", ")}`
      : "";
    throw misuse(path, `"${name}" in ${option} is not a parameter. Remove it${choices}.`);
  });
  return new Set(names);
}

function readFields(literal: NodePath | undefined): MacroOptions["fields"] {
  const fields: MacroOptions["fields"] = new Map();
  for (const [name, property] of literal ? readObject(literal, "the fields") : []) {
    if (property.isObjectProperty()) fields.set(name, property);
    else throw misuse(property, `the field "${name}" is a method. Write ${name}: value.`);
  }
  return fields;
}

export function readBoolean(option: string, value: NodePath | undefined): boolean | undefined {
  if (!value || value.isBooleanLiteral()) return value?.node.value;
  throw misuse(value, `${option} is read at compile time. Write true or false.`);
}

/** An event's fields run only when tracing is on, so they must not suspend the function. */
export function assertFieldsDoNotSuspend({ fields }: MacroOptions): void {
  for (const field of fields.values()) {
    const check = (path: NodePath): void => {
      if (ownerOf(path).owner.node !== ownerOf(field).owner.node) return;
      throw misuse(
        path,
        "a field cannot await or yield, since tracing would change the program's timing. " +
          "Put the value in a variable first.",
      );
    };
    field.traverse({ AwaitExpression: check, YieldExpression: check });
  }
}
