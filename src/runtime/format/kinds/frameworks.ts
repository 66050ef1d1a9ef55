// Fastify's and Koa's wrappers of Node's requests and responses. Express extends Node's classes instead.
import { ownValue } from "../../reflect.js";
import { fieldsOf, hasOwn, type Kind } from "./kind.js";
import { type Properties, isStream, requestFields, responseFields } from "./node-classes.js";

type Show = (raw: unknown, wrapper: object) => Properties;

const contextFields: Show = (raw, context) => ({
  ...requestFields(raw, ownValue(context, "request"), context),
  ...responseFields(ownValue(context, "res")),
});

/** Members of the prototype, the property that holds Node's object, a title, and the fields. */
const WRAPPERS: [members: string[], holds: string, title: string, show: Show][] = [
  [["routeOptions", "is404"], "raw", "Request", requestFields],
  [["hijack", "callNotFound"], "raw", "Reply", responseFields],
  [["onerror", "throw", "querystring"], "req", "Context", contextFields],
  [["querystring", "idempotent"], "req", "Request", requestFields],
  [["attachment", "headerSent"], "res", "Response", responseFields],
];

export const frameworks: Kind = (prototype) => {
  const wrapper = WRAPPERS.find(([members]) => hasOwn(prototype, ...members));
  if (!wrapper) return undefined;
  const [, holds, title, show] = wrapper;
  return (value) => {
    const raw = ownValue(value, holds);
    return isStream(raw) ? { ...fieldsOf(show(raw, value)), title } : undefined;
  };
};
