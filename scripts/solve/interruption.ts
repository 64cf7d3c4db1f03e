import { constants } from "node:os";

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** Turns the first SIGINT or SIGTERM into an abort. Until `listen` and after `release`, they end the process as ever. */
export interface Interruption {
  readonly signal: AbortSignal;
  listen(): void;
  release(): void;
  /** What a shell reports of a process that the signal has ended. */
  exitCode(): number;
}

export function interruption(onAbort: () => void): Interruption {
  const controller = new AbortController();
  const { signal } = controller;
  let isListening = false;

  function receive(name: NodeJS.Signals): void {
    if (signal.aborted) {
      release();
      process.kill(process.pid, name);
      return;
    }
    controller.abort(name);
    onAbort();
    // A second signal may be waiting behind this one, and would be lost if the listeners went at once.
    setImmediate(release);
  }
  function release(): void {
    for (const name of SIGNALS) process.off(name, receive);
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
