import { SourceLocation } from "../location.js";
import { settings } from "../config/settings.js";
import { type Site, state } from "../state.js";

/**
 * Makes a site when its code first runs. Sites are listed so that `configure` can update their
 * answers; a module that is loaded again finds its old ones, so the list does not grow.
 */
export function site(
  file: string,
  line: number,
  column: number,
  functionName: string,
  { name = functionName, labels = [] }: Partial<Pick<Site, "name" | "labels">> = {},
): Site {
  const key = JSON.stringify([file, line, column, functionName, name, labels]);
  const found = state.sites.get(key) ?? {
    on: settings().isOn(file, name),
    name,
    location: new SourceLocation(file, line, column, functionName),
    labels,
  };
  state.sites.set(key, found);
  return found;
}
