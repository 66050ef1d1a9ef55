// Stands in for server.ts in a bundle for browsers.
import type { Kind } from "./kind.js";

export const SERVER_KINDS: Kind[] = [];
