// Names a nameless function for where it goes, on one short line.
import type { NodePath, types as t } from "@babel/core";
import { enclosingFunction } from "./functions.js";
import { functionName, functionNameAt } from "./names.js";
import { sourceText } from "./source.js";
import {
  type CallLike,
  child,
  isCallLike,
  isMember,
  parentOf,
  staticKey,
  unwrap,
  unwrapNode,
  wrapped,
} from "./syntax.js";
import { isTestCallee } from "./test-names.js";

const LONGEST_LABEL = 40;
const LONGEST_CHAIN = 60;

/** `app.post("/orders") callback`, `<button onClick> callback`, `steps[0]`, `connect.<returned>`. */
const callbackName = (fn: NodePath): string => destination(fn) ?? functionNameAt(child(fn, "body"));

/** The name of any function under `callbacks: true`. */
export const tracedName = (fn: NodePath): string =>
  testName(fn) ?? functionName(fn) ?? callbackName(fn);

/** `it("the whole title") callback`, also for a function that has a name, or is inside a wrapper. */
function testName(fn: NodePath): string | undefined {
  const own = callTaking(fn);
  const wrapper = own && isWrapper(own) && !testCallee(own) ? own : undefined;
  const call = wrapper ? callTaking(wrapper) : own;
  const callee = call && testCallee(call);
  if (!callee || wrapped(wrapper ?? fn).key === 0) return undefined;
  const title = unwrap(child(call, "arguments.0"));
  const value =
    title.isTemplateLiteral() && title.node.quasis.length === 1
      ? title.node.quasis[0]?.value.cooked
      : title.isStringLiteral() && title.node.value;
  const text = typeof value === "string" ? JSON.stringify(value) : sourceText(title);
  return `${callee}(${text}${wrapper ? `, ${chain(wrapper)}` : ""}) callback`;
}

function callTaking(argument: NodePath): NodePath<CallLike> | undefined {
  const value = wrapped(argument);
  const parent = parentOf(value);
  return isCallLike(parent) && value.listKey === "arguments" ? parent : undefined;
}

function testCallee({ node }: NodePath<CallLike>): string | undefined {
  const callee = linksOf(node.callee)
    .join("")
    .replace(/\(".*?"\)/g, "()");
  return isTestCallee(callee) ? callee : undefined;
}

/** `guarded(handler)` */
const isWrapper = (call: NodePath<CallLike>): boolean =>
  call.node.arguments.length === 1 && unwrap(child(call, "callee")).isIdentifier();

function destination(expression: NodePath): string | undefined {
  const value = wrapped(expression);
  const parent = parentOf(value);
  if (isCallLike(parent) && value.listKey === "arguments") {
    return `${receivingCall(parent)} callback`;
  }
  if (parent.isJSXExpressionContainer()) return `<${receivingElement(parentOf(parent))}> callback`;
  if (parent.isReturnStatement() || (parent.isArrowFunctionExpression() && value.key === "body")) {
    const maker = enclosingFunction(value) as NodePath;
    return `${tracedName(maker).replace(/\.<returned>$/, "")}.<returned>`;
  }
  if (parent.isArrayExpression()) {
    const array = functionName(parent);
    return array === undefined ? destination(parent) : `${array}[${value.key}]`;
  }
  if (isCallLike(parent)) return inside(value, "<iife>");
  if (isMember(parent) && value.key === "object") {
    const method = staticKey(parent.node);
    if (method === "call" || method === "apply") return inside(value, "<iife>");
    return method === "bind" ? heldBy(parentOf(parent)) : undefined;
  }
  const isChoice = parent.isConditionalExpression() || parent.isLogicalExpression();
  return isChoice || parent.isSequenceExpression() ? heldBy(parent) : undefined;
}

/** The name of an expression whose value is the function. */
const heldBy = (expression: NodePath): string | undefined =>
  functionName(expression) ?? destination(expression);

function inside(place: NodePath, name: string): string {
  const outer = functionNameAt(place).replace(/\.?<anonymous>$/, "");
  return outer ? `${outer}.${name}` : name;
}

/** The call that takes the callback. A wrapper says little alone, so it is shown within its own call: `app.get("/", guarded())`. */
function receivingCall(call: NodePath<CallLike>): string {
  const own = chain(call);
  const outer = callTaking(call);
  return isWrapper(call) && outer && labelOf(outer.node)
    ? `${chain(outer).slice(0, -1)}, ${own})`
    : own;
}

function receivingElement(holder: NodePath): string {
  if (holder.isJSXAttribute()) {
    return `${child(parentOf(holder), "name").toString()} ${child(holder, "name").toString()}`;
  }
  return holder.isJSXElement() ? child(holder, "openingElement.name").toString() : "";
}

/** `router.route("/a").get()`. A long chain keeps its ends: `rows.filter()….forEach()`. */
function chain(call: NodePath<CallLike>): string {
  const [first = "", ...links] = linksOf(call.node);
  const last = links.pop() ?? "";
  const whole = first + links.join("") + last;
  if (whole.length <= LONGEST_CHAIN || !links.length) return whole;
  return `${first}…${last}`;
}

/** `a.b("x", y).c` is `a`, `.b("x")` and `.c`. */
function linksOf(expression: t.Node): string[] {
  const node = unwrapNode(expression);
  switch (node.type) {
    case "Identifier":
      return [clip(node.name)];
    case "ThisExpression":
      return ["this"];
    case "Super":
      return ["super"];
    case "Import":
      return ["import"];
    case "ImportExpression":
      return ["import()"];
    case "ArrayExpression":
      return ["[…]"];
    case "TaggedTemplateExpression": {
      const links = linksOf(node.tag);
      return [...links.slice(0, -1), `${links.at(-1)}()`];
    }
    case "AwaitExpression":
      return linksOf(node.argument);
    case "MemberExpression":
    case "OptionalMemberExpression": {
      const key = staticKey(node);
      const link =
        key !== undefined && /^#?[\p{ID_Continue}$]+$/u.test(key) ? `.${clip(key)}` : "[…]";
      return linksOf(node.object).concat(link);
    }
    case "CallExpression":
    case "OptionalCallExpression":
    case "NewExpression": {
      const links = linksOf(node.callee);
      links.push(`${links.pop()}(${labelOf(node)})`);
      if (node.type === "NewExpression") links[0] = `new ${links[0]}`;
      return links;
    }
    default:
      return ["(…)"];
  }
}

/** A call's first argument, if it is text: a route, an event, a suite's title. A URL loses its credentials and query. */
function labelOf({ arguments: [argument] }: CallLike): string {
  const node = argument && unwrapNode(argument);
  const text =
    node?.type === "TemplateLiteral"
      ? node.quasis.map(({ value }) => value.cooked).join("…")
      : node?.type === "StringLiteral" && node.value;
  if (!text) return "";
  const label = clip(text.replace(/\/\/[^/]*@/, "//").replace(/\?[\w-]+=.*/s, "?…"));
  return JSON.stringify(label.replace(/\s+/g, " "));
}

function clip(text: string): string {
  const characters = [...text];
  return characters.length > LONGEST_LABEL
    ? `${characters.slice(0, LONGEST_LABEL).join("")}…`
    : text;
}
