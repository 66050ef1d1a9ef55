// A signal that is sent to us alone must be forwarded to the command. One that is sent to the
// process group, as Ctrl+C is, has reached the command already, and must not come twice.
import { type ChildProcess, spawn } from "node:child_process";

const SIGNALS: NodeJS.Signals[] = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2"];

/** Returns a function that stops the forwarding. */
export function forwardSignals(forward: (signal: NodeJS.Signals) => void): () => void {
  // Windows gives a console's events to all of its processes, and has no other signals.
  const isWindows = process.platform === "win32";
  const names = isWindows ? ["SIGINT", "SIGBREAK"] : SIGNALS;
  let probe = isWindows ? undefined : startProbe();
  let queue = Promise.resolve();

  function onSignal(signal: NodeJS.Signals): void {
    queue = queue.then(async () => {
      if (!probe) return;
      if (await survives(probe)) forward(signal);
      else probe &&= startProbe();
    });
  }
  for (const name of names) process.on(name, onSignal);
  return () => {
    for (const name of names) process.off(name, onSignal);
    probe?.stdin?.end();
    probe = undefined;
  };
}

/** Node does not say whether a signal was sent to the group. The probe, a `cat` in our group, dies if it was. */
function startProbe(): ChildProcess {
  const probe = spawn("cat", { stdio: ["pipe", "pipe", "ignore"] }).on("error", () => {});
  probe.stdin.on("error", () => {});
  return probe;
}

/** Whether `probe` still echoes its input. True if it could not be started, so that every signal is forwarded. */
async function survives(probe: ChildProcess): Promise<boolean> {
  if (!probe.pid || probe.signalCode) return !probe.pid;
  return new Promise((resolve) => {
    probe.removeAllListeners("exit").once("exit", () => resolve(false));
    probe.stdout?.once("data", () => resolve(true));
    probe.stdin?.write("\n");
  });
}
