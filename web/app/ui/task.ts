import { batch, computed, signal } from "@preact/signals";
import type { Progress, RunOptions } from "../../engine/spec.ts";

type Status = "idle" | "running" | "done" | "cancelled" | "failed";

/** One piece of background work as signals. A new run replaces the one under way; the last result outlives a failure. */
export class Task<Result> {
  readonly result = signal<Result | undefined>(undefined);
  readonly status = signal<Status>("idle");
  readonly error = signal<Error | undefined>(undefined);
  readonly progress = signal({ fraction: 0, stage: "" });
  readonly hasStopped = computed(() => this.status.value === "cancelled" || this.status.value === "failed");
  private controller?: AbortController;

  /** Resolves to the result, or to undefined if the run failed or was stopped. */
  async run(work: (options: RunOptions<Result>) => Promise<Result>): Promise<Result | undefined> {
    this.controller?.abort();
    this.controller = new AbortController();
    const { signal } = this.controller;
    const ifCurrent = (update: () => void): void => (signal.aborted ? undefined : batch(update));
    const onProgress = ({ fraction, stage, partial }: Progress<Result>): void =>
      ifCurrent(() => {
        this.progress.value = { fraction, stage };
        if (partial) this.result.value = partial;
      });
    ifCurrent(() => {
      this.progress.value = { fraction: 0, stage: "" };
      this.settle("running");
    });
    try {
      const result = await work({ signal, onProgress });
      ifCurrent(() => {
        this.result.value = result;
        this.settle("done");
      });
      return signal.aborted ? undefined : result;
    } catch (error) {
      ifCurrent(() => this.fail(error));
      return undefined;
    }
  }

  fail(error: unknown): void {
    this.controller?.abort();
    batch(() => this.settle("failed", error instanceof Error ? error : new Error(String(error))));
  }

  readonly cancel = (): void => {
    if (this.status.peek() === "running") this.stop("cancelled");
  };

  /** Stops the work and forgets its error, but keeps its result. */
  stop(status: Status = "idle"): void {
    this.controller?.abort();
    batch(() => this.settle(status));
  }

  reset(): void {
    this.stop();
    this.result.value = undefined;
  }

  private settle(status: Status, error?: Error): void {
    this.status.value = status;
    this.error.value = error;
  }
}
