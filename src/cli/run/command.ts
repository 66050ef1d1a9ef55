// A COMMAND runs in a child process, with our standard streams. `run` then ends with its code or signal.
import { once } from "node:events";
import { constants } from "node:os";
import { UsageError } from "../usage.js";
import { injectIntoChildren } from "./descendants/children.js";
import type { RunOptions } from "./options.js";
import type { RunSettings } from "./settings.js";
import { forwardSignals } from "./signals.js";
import { spawn } from "./vendor/spawn.js";

/** `beforeEnd` is called once the command has ended. If we then die of its signal, no `exit` listener runs. */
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
  // The exit code that a shell gives for a signal, in case Node survives this one. SIGUSR1 would start its inspector.
  process.exitCode = signal ? 128 + constants.signals[signal] : code;
  if (signal && signal !== "SIGUSR1") process.kill(process.pid, signal);
}
