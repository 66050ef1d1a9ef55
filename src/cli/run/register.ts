// `node --import trace.macro/register PROGRAM`: `run` without its options.
import { cacheFolder } from "./build/cache.js";
import { install } from "./install.js";

install({ pid: process.pid, root: process.cwd(), globs: [], cache: cacheFolder() });
