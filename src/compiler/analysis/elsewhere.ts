// Functions that are serialised or hoisted out of their module, and so cannot import the runtime.
import type { NodePath, types as t } from "@babel/core";
import { fileOf } from "./source.js";
import { isCallLike, child, memberPath, parentOf, wrapped } from "./syntax.js";

/** Reanimated's functions that make a worklet of a callback, even without the directive. */
const MAKES_WORKLETS =
  /^(useAnimated(Style|Props|Reaction|ScrollHandler|GestureHandler)|useDerivedValue|useFrameCallback|(run|schedule)OnUI|with(Timing|Spring|Decay|Repeat))$/;

/** Playwright's and Puppeteer's methods that send a callback to the browser as text. */
const SENDS_TEXT =
  /^(evaluate(Handle|All|OnNewDocument)?|\$\$?eval|waitForFunction|addInitScript)$/;

const VUE_MACROS = /^(define(Props|Emits|Model|Options)|withDefaults)$/;

const isWorklet = ({ directives }: Partial<t.BlockStatement | t.Program>): boolean =>
  !!directives?.some(({ value }) => value.value === "worklet");

export function runsElsewhere(path: NodePath): boolean {
  if (!path.isFunction()) return false;
  if (isWorklet(path.node.body as t.BlockStatement) || isWorklet(fileOf(path).ast.program)) {
    return true;
  }
  if (isMovedByVue(path)) return true;
  const value = wrapped(path);
  const call = parentOf(value);
  if (value.listKey !== "arguments" || !isCallLike(call)) return false;
  const { root, keys } = memberPath(child(call, "callee"));
  const { name = "" } = root.node as Partial<t.Identifier>;
  const method = keys.at(-1);
  if (method === undefined) return MAKES_WORKLETS.test(name) && isFromReactNative(root, name);
  // Vitest runs `vi.hoisted` before the imports.
  return SENDS_TEXT.test(method) || (name === "vi" && method === "hoisted");
}

/** Vue moves `defineProps` and the other `VUE_MACROS`, and their defaults, out of `<script setup>`. */
function isMovedByVue(fn: NodePath): boolean {
  if (!/\.vue\b/.test(fileOf(fn).opts.filename ?? "")) return false;
  return !!fn.findParent((path) => {
    const call = path.isVariableDeclarator() ? path.node.init : path.node;
    const callee = call?.type === "CallExpression" ? call.callee : undefined;
    return callee?.type === "Identifier" && VUE_MACROS.test(callee.name);
  });
}

function isFromReactNative(place: NodePath, name: string): boolean {
  const declaration = place.scope.getBinding(name)?.path.parent;
  return (
    declaration?.type === "ImportDeclaration" &&
    declaration.source.value.startsWith("react-native-")
  );
}

/** Whether `path` is a function that `runsElsewhere`, or is inside one. */
export const isElsewhere = (path: NodePath): boolean => !!path.find(runsElsewhere);
