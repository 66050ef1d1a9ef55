// A COMMAND runs in a child process, on our terminal, and we end as it does.
import { once } from "node:events";
import { constants } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { UsageError } from "../usage.js";
import { injectIntoChildren } from "./descendants/children.js";
import type { RunOptions } from "./options.js";
import type { RunSettings } from "./settings.js";
import { forwardSignals } from "./signals.js";
import { spawn, which } from "./vendor/spawn.js";

/** Looks in each `node_modules/.bin` from here up, as npm does, and then on the path. */
export function findCommand(name: string): string {
  const folders = [];
  for (let folder = process.cwd(), last; folder !== last; last = folder, folder = dirname(folder)) {
    folders.push(join(folder, "node_modules", ".bin"));
  }
  const file = which(name, { path: [...folders, process.env.PATH].join(delimiter), nothrow: true });
  if (file) return file;
  throw new UsageError(
    `there is no program ${JSON.stringify(name)} in ${process.cwd()}, and no such command in ` +
      "node_modules/.bin or on the path; check its name, or install it",
  );
}

/** `beforeEnd` is called once the command has ended, since a signal leaves us no `exit` event. */
export async function runCommand(
  file: string,
  { name, args }: RunOptions,
  settings: RunSettings,
  beforeEnd: () => void,
): Promise<void> {
  const stopForwarding = forwardSignals((signal) => child.kill(signal));
  injectIntoChildren(settings);
  const child = spawn(file, args, { stdio: "inherit", argv0: name });
  const [code, signal] = (await once(child, "exit")
    .catch(({ code }: NodeJS.ErrnoException) => {
      throw new UsageError(`cannot start ${file} (${code}); check that it runs by itself`);
    })
    .finally(stopForwarding)) as [number, null] | [null, NodeJS.Signals];

  beforeEnd();
  // A shell's code for a signal, in case it is one that Node outlives.
  process.exitCode = signal ? 128 + constants.signals[signal] : code;
  if (signal && signal !== "SIGUSR1") process.kill(process.pid, signal);
}
