// Starts a classic worker from its source text. A Blob worker also runs in sandboxed frames and from file://.
import { hasWebWorkers, requireWorkers } from "./host-policy.ts";

export interface WorkerHandle {
  post(message: unknown, transfer?: ArrayBuffer[]): void;
  terminate(): void;
  /** An idle worker does not keep Node alive. */
  setIdle(idle: boolean): void;
}

export interface WorkerEvents {
  onMessage(message: unknown): void;
  /** The worker crashed, ran out of memory or could not start. */
  onDeath(cause: string): void;
}

// Gives Node's worker the `onmessage` and `postMessage` of a browser's.
const NODE_PRELUDE = `{
  const { parentPort } = require("node:worker_threads");
  globalThis.self = globalThis;
  globalThis.onmessage = null;
  globalThis.postMessage = (message, options) => parentPort.postMessage(message, options?.transfer ?? options);
  parentPort.on("message", (data) => globalThis.onmessage({ data }));
}`;

async function spawnInNode(source: string, events: WorkerEvents): Promise<WorkerHandle> {
  const builtIn = "node:worker_threads"; // in a variable, so that bundlers for browsers leave it alone
  const { Worker } = (await import(
    /* @vite-ignore */ /* webpackIgnore: true */ builtIn
  )) as typeof import("node:worker_threads");
  const worker = new Worker(NODE_PRELUDE + source, { eval: true, execArgv: [] });
  const onExit = (code: number): void => events.onDeath(`it stopped with code ${code}`);
  worker.on("message", (message: unknown) => events.onMessage(message));
  worker.on("error", (error: Error) => events.onDeath(error.message));
  worker.on("exit", onExit);
  return {
    post: (message, transfer) => worker.postMessage(message, transfer),
    terminate: () => void worker.off("exit", onExit).terminate(),
    setIdle: (idle) => (idle ? worker.unref() : worker.ref()),
  };
}

function spawnInBrowser(source: string, events: WorkerEvents): WorkerHandle {
  const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
  const worker = new Worker(url);
  worker.onmessage = (event) => events.onMessage(event.data);
  worker.onerror = (event) => events.onDeath(event.message || "it could not start");
  worker.onmessageerror = () => events.onDeath("its answer could not be read");
  return {
    post: (message, transfer = []) => worker.postMessage(message, transfer),
    terminate: () => {
      worker.terminate();
      URL.revokeObjectURL(url);
    },
    setIdle: () => undefined,
  };
}

export async function spawnWorker(source: string, events: WorkerEvents): Promise<WorkerHandle> {
  await requireWorkers();
  return hasWebWorkers() ? spawnInBrowser(source, events) : spawnInNode(source, events);
}
