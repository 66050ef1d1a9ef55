// Nodes and events, in browsers and jsdom. A field's `value` and an event's `key` are never read.
import { isProxy } from "../../host/node.js";
import { ask, fieldsOf, type Kind, type ViewReader, tagOf } from "./kind.js";

/** `<button#save>`, `<input name="email">`, `<li.row.odd>` */
export function shortElement(tag: string, attribute: (name: string) => string | null): string {
  const [id, name, classes] = ["id", "name", "class"].map(attribute);
  if (id) return `<${tag}#${id}>`;
  if (name) return `<${tag} name="${name}">`;
  return `<${[tag, ...(classes?.match(/\S+/g) ?? []).slice(0, 2)].join(".")}>`;
}

const elementText = (element: object): string =>
  shortElement(ask(element, "localName"), (name) => ask(element, "getAttribute", name));

const event =
  (payload?: string): ViewReader =>
  (value) =>
    fieldsOf({
      type: ask(value, "type"),
      target: targetOf(ask(value, "target")),
      ...(payload && { [payload]: ask(value, payload) }),
    });

/** jsdom's forms are proxies. A proxy that is an event's target must be such a form, and is safe to read. */
export const targetOf = (target: unknown): unknown =>
  isProxy?.(target) ? elementText(target as object) : target;

const READERS = new Map<string, ViewReader>([
  ["Element", (element) => ({ word: elementText(element) })],
  ["Node", (node) => ({ word: ask(node, "nodeName") })],
  ["Window", () => ({ word: "Window" })],
  ["Event", event()],
  ["CustomEvent", event("detail")],
  ["MessageEvent", event("data")],
]);

export const dom: Kind = (prototype) => READERS.get(tagOf(prototype));
