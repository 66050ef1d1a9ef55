import { more } from "../text.js";
import { typedArray } from "./builtins.js";
import type { ViewReader } from "./kind.js";

/** `Buffer(2) <68 69>` in text, and its numbers in JSON. */
export const readBuffer: ViewReader = (buffer, context) => {
  const view = typedArray(buffer, context);
  if (!context.isText || !view || !("items" in view)) return view;
  const { items, size } = view;
  const shown = Array.from({ length: Math.min(size, context.mostItems) }, () =>
    Number(items.next().value).toString(16).padStart(2, "0"),
  );
  if (size > shown.length) shown.push(more(size - shown.length));
  return { word: `Buffer(${size}) <${shown.join(" ")}>` };
};
