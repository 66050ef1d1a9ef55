import { isObject, nameOf, ownValue } from "../../reflect.js";
import { REDACTED } from "../masking/secret-names.js";
import { more } from "../text.js";
import { targetOf } from "./dom.js";
import { type ViewContext, fieldsOf, hasOwn, type Kind, type ViewReader } from "./kind.js";

const ELEMENTS: unknown[] = ["react.element", "react.transitional.element"].map(Symbol.for);
const MOST_PROPS = 8;
const LONGEST_PROP = 60;

/** `<Card title="Hi" rows={…}>` */
const readElement: ViewReader = (element, context) => {
  if (!("$$typeof" in element) || !ELEMENTS.includes(ownValue(element, "$$typeof"))) return;
  const props = ownValue(element, "props") as object;
  const names = Object.keys(props).filter((name) => name !== "children");
  const isPassword = ownValue(props, "type") === "password";
  const parts = names.slice(0, MOST_PROPS).map((name) => {
    const value = isPassword && /value$/i.test(name) ? REDACTED : ownValue(props, name);
    return `${name}=${attribute(value, context)}`;
  });
  if (names.length > MOST_PROPS) parts.push(more(names.length - MOST_PROPS));
  return { word: `<${[typeName(ownValue(element, "type")), ...parts].join(" ")}>` };
};

function attribute(value: unknown, { cut }: ViewContext): string {
  if (typeof value === "string") return JSON.stringify(cut(value, LONGEST_PROP));
  return isObject(value) ? "{…}" : `{${String(value)}}`;
}

/** Looks through `memo` and `forwardRef`. React's other types, such as `Fragment`, are named by their symbols. */
function typeName(type: unknown): string {
  if (typeof type === "string") return type;
  if (typeof type === "symbol") {
    return String(type.description).replace(/^react\.(.)/, (_, first: string) =>
      first.toUpperCase(),
    );
  }
  const inner = ["displayName", "type", "render", "$$typeof"]
    .map((key) => ownValue(type, key))
    .find(Boolean);
  return inner ? typeName(inner) : nameOf(type) || "Anonymous";
}

const readEvent: ViewReader = (event) =>
  hasOwn(event, "nativeEvent")
    ? fieldsOf({ type: ownValue(event, "type"), target: targetOf(ownValue(event, "target")) })
    : undefined;

/** A React element is a plain object, so `readElement` is the reader for `Object.prototype`. */
export const react: Kind = (prototype, className) => {
  if (hasOwn(prototype, "persist", "isPersistent", "stopPropagation")) return readEvent;
  return className === "Object" && hasOwn(prototype, "isPrototypeOf") ? readElement : undefined;
};
