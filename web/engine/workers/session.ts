// One run's use of the shared pool: its calls, and its ranges of work.
import wasm from "manyreg:wasm";
import { requireCompilation, requireWorkers } from "../../common/host-policy.ts";
import { spawnWorker } from "../../common/spawn.ts";
import workerSource from "./core.worker.ts?source";
import { Pool, type CallOptions } from "./pool.ts";
import { inputFor } from "../predicting.ts";
import type { Calls, ModelInput, Range } from "./protocol.ts";

const pool = new Pool((events) => spawnWorker(workerSource, events), wasm);

const MOST_DEFAULT_WORKERS = 8;
/** By default, the workers' fits stay below this many bytes in all. */
const FIT_MEMORY = 1.2e9;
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

interface Sharing {
  prepare?: () => Promise<unknown>;
  mostWorkers?: number;
}

export class Session {
  private constructor(
    private readonly options: CallOptions,
    private readonly workersChosen: boolean,
    private readonly hypothesis?: string,
  ) {}

  static async open({ signal, workers }: { signal?: AbortSignal; workers?: number }): Promise<Session> {
    requireWebAssembly();
    await requireWorkers();
    signal?.throwIfAborted();
    const count = workers ?? Math.min(await coreCount(), MOST_DEFAULT_WORKERS);
    return new Session({ signal, workers: count }, workers !== undefined);
  }

  /** Its calls read this model, which takes so many bytes in each worker, and this hypothesis. */
  about(model: ModelInput, bytes = 0, hypothesis?: string): Session {
    const affordable = Math.max(1, Math.floor(FIT_MEMORY / bytes));
    const workers = this.workersChosen ? this.options.workers : Math.min(this.options.workers, affordable);
    return new Session({ ...this.options, workers, model }, this.workersChosen, hypothesis);
  }

  call<Name extends keyof Calls>(name: Name, argument: Parameters<Calls[Name]>[0]): Promise<ReturnType<Calls[Name]>> {
    const { hypothesis } = this;
    const { of, job } = argument as { of?: string; job?: { of?: string } };
    const model = this.options.model && inputFor(this.options.model, [hypothesis, of, job?.of]);
    return pool.call(name, hypothesis === undefined ? argument : { ...argument, hypothesis }, {
      ...this.options,
      model,
    });
  }

  /** Makes the call, and has a second worker make it too, so that both are ready for what follows. */
  callInTwo<Name extends keyof Calls>(
    name: Name,
    argument: Parameters<Calls[Name]>[0],
  ): Promise<ReturnType<Calls[Name]>> {
    const first = this.call(name, argument);
    if (this.options.workers > 1) this.call(name, argument).catch(() => undefined); // the first reports any error
    return first;
  }

  /**
   * Shares the units from 0 to `total` among the workers, in ranges that start at multiples of `grain`.
   * Each worker but the first joins in after `prepare`, and nobody waits for one that is still preparing.
   */
  async share(
    total: number,
    grain: number,
    run: (range: Range) => Promise<void>,
    { prepare, mostWorkers = Infinity }: Sharing = {},
  ): Promise<void> {
    const workers = Math.min(this.options.workers, mostWorkers);
    const failures: unknown[] = [];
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
          failures.push(error);
        });
        wanted = count * Math.min(8, RANGE_MS / (performance.now() - started + 0.01));
      }
    };
    const busy = [keepBusy()];
    const join = (): void => void busy.push(keepBusy());
    for (let helper = 1; helper < workers && next < total; helper++) {
      if (prepare) prepare().then(join, () => undefined);
      else join();
    }
    // No range may report after the run has ended, so wait for all of them even if one fails.
    for (const worker of busy) await worker;
    if (failures.length > 0) throw failures[0];
  }
}
