// One run's use of the shared pool: its calls, and its ranges of work.
import wasm from "manyreg:wasm";
import { requireCompilation, requireWorkers } from "../common/host-policy.ts";
import { spawnWorker } from "../common/spawn.ts";
import workerSource from "./core.worker.ts?source";
import { Pool, type CallOptions } from "./pool.ts";
import type { Calls, FitData, Range } from "./protocol.ts";

const pool = new Pool((events) => spawnWorker(workerSource, events), wasm);

const MOST_DEFAULT_WORKERS = 8;
/** By default, the workers' copies of the fit stay below this many bytes in all. */
const FIT_MEMORY = 6e8;
/** A range takes about this long: short enough to report and cancel, long enough to hide the messages. */
const RANGE_MS = 25;

// A function that makes a v128 inside a try block.
const PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 12, 1, 10, 0, 6, 64, 65, 0, 253, 15, 26, 11, 11,
];

function requireWebAssembly(): void {
  const probe = new Uint8Array(PROBE);
  if (typeof WebAssembly === "object" && WebAssembly.validate(probe)) return requireCompilation(probe);
  throw new Error("This browser is too old for manyreg, which needs Chrome 95, Firefox 100, Safari 16.4 or later.");
}

async function coreCount(): Promise<number> {
  if (typeof navigator === "object") return navigator.hardwareConcurrency || 2;
  const builtIn = "node:os"; // in a variable, so that bundlers for browsers leave it alone
  const os = (await import(/* @vite-ignore */ /* webpackIgnore: true */ builtIn)) as typeof import("node:os");
  return os.availableParallelism();
}

export class Session {
  private constructor(
    private readonly options: CallOptions,
    private readonly workersChosen: boolean,
  ) {}

  static async open({ signal, workers }: { signal?: AbortSignal; workers?: number }): Promise<Session> {
    requireWebAssembly();
    await requireWorkers();
    signal?.throwIfAborted();
    const count = workers ?? Math.min(await coreCount(), MOST_DEFAULT_WORKERS);
    return new Session({ signal, workers: count }, workers !== undefined);
  }

  withFit(fit: FitData): Session {
    const affordable = Math.max(1, Math.floor(FIT_MEMORY / fit.basis.q.values.byteLength));
    const workers = this.workersChosen ? this.options.workers : Math.min(this.options.workers, affordable);
    return new Session({ ...this.options, workers, fit }, this.workersChosen);
  }

  call<Name extends keyof Calls>(name: Name, argument: Parameters<Calls[Name]>[0]): Promise<ReturnType<Calls[Name]>> {
    return pool.call(name, argument, this.options);
  }

  /** Shares the units from 0 to `total` among the workers, in ranges that start at multiples of `grain`. */
  async share(total: number, grain: number, run: (range: Range) => Promise<void>): Promise<void> {
    const { workers } = this.options;
    let next = 0;
    const keepBusy = async (): Promise<void> => {
      for (let wanted = grain; next < total;) {
        const fairShare = (total - next) / workers; // so that all finish together
        const count = Math.min(total - next, grain * Math.ceil(Math.min(wanted, fairShare) / grain));
        const first = next;
        next += count;
        const started = performance.now();
        await run({ first, count }).catch((error: unknown) => {
          next = total;
          throw error;
        });
        wanted = count * Math.min(8, RANGE_MS / (performance.now() - started + 0.01));
      }
    };
    // No range may report after the run has ended, so wait for all of them even if one fails.
    for (const outcome of await Promise.allSettled(Array.from({ length: workers }, keepBusy))) {
      if (outcome.status === "rejected") throw outcome.reason;
    }
  }
}
