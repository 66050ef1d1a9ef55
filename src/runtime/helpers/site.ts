import { endWork, startWork } from "../calls/overhead.js";
import { settings } from "../config/settings.js";
import { SourceLocation } from "../location.js";
import { type Aliases, type EntryOptions, type Site, state } from "../state.js";

export interface SiteDetails extends Pick<EntryOptions, "await" | "handled" | "args" | "result"> {
  name?: string;
  labels?: Site["labels"];
  aliases?: Aliases;
}

/**
 * Makes a site when its code first runs. Sites are listed so that `configure` can update their
 * answers; a module that is loaded again finds its old ones, so the list does not grow.
 */
export function site(
  file: string,
  line: number,
  column: number,
  functionName: string,
  details: SiteDetails = {},
): Site {
  const start = startWork();
  const key = JSON.stringify([file, line, column, functionName, details]);
  let found = state.sites.get(key);
  if (!found) {
    const { name = functionName, labels = [], aliases, ...options } = details;
    const location = new SourceLocation(file, line, column, functionName);
    found = { on: settings().isOn(file, name), name, location, labels, options };
    if (aliases) (state.aliases ??= new WeakMap()).set(location, aliases);
    state.sites.set(key, found);
  }
  if (!state.busy) endWork(start, state.top);
  return found;
}
