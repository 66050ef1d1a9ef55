// The kinds that only a server meets. Bundles for browsers get server.browser.ts instead.
import { frameworks } from "./frameworks.js";
import type { Kind } from "./kind.js";
import { node } from "./node-classes.js";

export const SERVER_KINDS: Kind[] = [node, frameworks];
