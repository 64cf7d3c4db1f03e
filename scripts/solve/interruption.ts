import { constants } from "node:os";
import { setImmediate as nextTurn } from "node:timers/promises";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Turns the first SIGINT or SIGTERM into an abort. Until `listen` and after `release`, they end the process as ever. */
export interface Interruption {
  readonly signal: AbortSignal;
  listen(): void;
  release(): Promise<void>;
  /** What a shell reports of a process that the signal has ended. */
  exitCode(): number;
}

export function interruption(onAbort: () => void): Interruption {
  const controller = new AbortController();
  const { signal } = controller;
  let isListening = false;

  function receive(name: NodeJS.Signals): void {
    if (signal.aborted) {
      removeListeners();
      process.kill(process.pid, name);
      return;
    }
    controller.abort(name);
    onAbort();
    // After any signal that came with this one, and before the analysis takes the thread again.
    setImmediate(removeListeners);
  }
  function removeListeners(): void {
    for (const name of SIGNALS) process.off(name, receive);
  }
  /** A signal that is still waiting would be lost with the listeners, so the event loop first makes one whole turn. */
  async function release(): Promise<void> {
    if (isListening) await nextTurn().then(() => nextTurn());
    removeListeners();
  }

  return {
    signal,
    listen() {
      if (!isListening) for (const name of SIGNALS) process.on(name, receive);
      isListening = true;
    },
    release,
    exitCode: () => 128 + constants.signals[signal.reason as NodeJS.Signals],
  };
}
