// Libraries that imitate the web's classes on a server. Their getters build the real object or start
// to read a body, so this file reads the symbols under which they keep their state.
import { isProxy } from "../../host/node.js";
import { isObject, ownValue, prototypeOf } from "../../reflect.js";
import { shortElement } from "./dom.js";
import { fieldsOf, hasOwn, type Kind, type ViewReader } from "./kind.js";
import { requestFields } from "./node-classes.js";

const symbolOf = (object: object, description: string): symbol | undefined =>
  (isProxy?.(object) ? [] : Object.getOwnPropertySymbols(object)).find(
    (symbol) => symbol.description === description,
  );

function slot(object: unknown, description: string): unknown {
  const symbol = isObject(object) && symbolOf(object, description);
  return symbol ? Object.getOwnPropertyDescriptor(object, symbol)?.value : undefined;
}

/** A `Headers` object, from any argument that its constructor takes. */
const toHeaders = (init: unknown): unknown =>
  isObject(init) && !Array.isArray(init) && prototypeOf(prototypeOf(init) ?? {}) !== null
    ? init
    : new Headers(init as ConstructorParameters<typeof Headers>[0]);

// @hono/node-server

const readHonoRequest: ViewReader = (request) => {
  const { method, headers } = requestFields(slot(request, "incomingKey"));
  const fields = {
    method,
    url: slot(request, "urlKey"),
    headers: toHeaders({ ...Object(headers) }),
  };
  return { ...fieldsOf(fields), title: "Request" };
};

const readHonoResponse: ViewReader = (response) => {
  const cache = slot(response, "cache");
  if (!Array.isArray(cache)) {
    // With some bodies, Hono builds `responseCache` only when the program first reads the response.
    const real = slot(response, "responseCache");
    return real ? { value: real } : { fields: {}, title: "Response" };
  }
  const [status, , headers] = cache as unknown[];
  return { fields: { status, headers: toHeaders(headers) }, title: "Response" };
};

// happy-dom, whose prototypes have no `Symbol.toStringTag` to know them by

const readHappyNode: ViewReader = (node) => {
  if (!slot(node, "nodeType")) return undefined;
  const tag = slot(node, "localName");
  if (typeof tag !== "string") return { word: String(Reflect.get(node, "nodeName")) };
  const { getAttribute } = node as { getAttribute(name: string): string | null };
  return { word: shortElement(tag, (name) => getAttribute.call(node, name)) };
};

const readHappyEvent: ViewReader = (event) => {
  const [type, target, detail] = ["type", "target", "detail"].map((name) => slot(event, name));
  return type ? fieldsOf({ type, target, detail, data: ownValue(event, "data") }) : undefined;
};

export const standIns: Kind = (prototype, className) => {
  if (symbolOf(prototype, "getRequestCache")) return readHonoRequest;
  if (symbolOf(prototype, "getResponseCache")) return readHonoResponse;
  if (className === "Node" && symbolOf(prototype, "connectedToNode")) return readHappyNode;
  if (className === "BrowserWindow" && symbolOf(prototype, "destroy")) {
    return () => ({ word: "Window" });
  }
  const isEvent = className === "Event" && hasOwn(prototype, "composedPath", "initEvent");
  return isEvent ? readHappyEvent : undefined;
};
