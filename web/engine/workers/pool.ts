// A pool of workers that runs calls of the core. Workers start when needed, and are replaced if they die.
import { buffersIn, withOwnBuffers } from "../../common/buffers.ts";
import { InputError } from "../../common/input-error.ts";
import type { WorkerEvents, WorkerHandle } from "../../common/spawn.ts";
import type { Calls, ModelInput, Reply, Request } from "./protocol.ts";

/** One method cannot be computed. The message is the reason. Where no other can take its place, the caller gets it. */
export class Unavailable extends InputError {
  constructor(reason: string) {
    super("unavailable", reason, { field: "model" });
  }
}

export interface CallOptions {
  signal?: AbortSignal;
  /** Only the first so many workers may take the call. */
  workers: number;
  /** The model that the call reads. A worker that holds another fits this one first. */
  model?: ModelInput;
}

interface Task extends CallOptions {
  request: Request;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

interface Slot {
  handle: Promise<WorkerHandle>;
  started: boolean;
  task?: Task;
  model?: WeakRef<ModelInput>;
}

/** A cancelled call may run this long, since most end sooner than a new worker would start. */
const GRACE_MS = 80;

function errorOf(reply: Exclude<Reply, { value: unknown }>): Error {
  if ("unavailable" in reply) return new Unavailable(reply.unavailable);
  if ("failure" in reply) return new Error(`The computation stopped: ${reply.failure}.`);
  const { code, field, span } = reply.inputError;
  return new InputError(code, reply.message, { field: field || undefined, ...(span.start < 0 ? {} : span) });
}

export class Pool {
  private readonly slots: (Slot | undefined)[] = [];
  private queue: Task[] = [];

  constructor(
    private readonly spawn: (events: WorkerEvents) => Promise<WorkerHandle>,
    private readonly wasm: string,
  ) {}

  async call<Name extends keyof Calls>(
    name: Name,
    argument: Parameters<Calls[Name]>[0],
    options: CallOptions,
  ): Promise<ReturnType<Calls[Name]>> {
    const { signal } = options;
    signal?.throwIfAborted();
    let onAbort = (): void => undefined;
    try {
      return await new Promise((resolve, reject) => {
        const task: Task = { ...options, request: { name, argument }, resolve, reject };
        onAbort = () => this.cancel(task);
        signal?.addEventListener("abort", onAbort);
        this.queue.push(task);
        this.dispatch();
      });
    } finally {
      signal?.removeEventListener("abort", onAbort);
    }
  }

  private cancel(task: Task): void {
    task.reject(task.signal?.reason);
    this.queue = this.queue.filter((other) => other !== task);
    const slot = this.slots.find((other) => other?.task === task);
    if (slot) setTimeout(() => slot.task === task && this.discard(slot), GRACE_MS);
  }

  private dispatch(): void {
    this.queue = this.queue.filter((task) => {
      const slot = this.slotFor(task);
      if (slot) this.start(slot, task);
      return !slot;
    });
  }

  /** An idle worker that holds the task's model, else any idle one, else a new one. */
  private slotFor(task: Task): Slot | undefined {
    const allowed = Array.from({ length: task.workers }, (_, place) => this.slots[place]);
    const idle = allowed.filter((slot) => slot && !slot.task);
    if (idle.length > 0) return idle.find((slot) => task.model && slot?.model?.deref() === task.model) ?? idle[0];
    const place = allowed.indexOf(undefined);
    if (place < 0) return undefined;
    const slot: Slot = {
      started: false,
      handle: this.spawn({
        onMessage: (reply) => this.finish(slot, reply as Reply),
        onDeath: (cause) => this.finish(slot, { failure: cause }),
      }),
    };
    return (this.slots[place] = slot);
  }

  private start(slot: Slot, task: Task): void {
    const { request } = task;
    if (!slot.started) request.wasm = this.wasm;
    if (task.model && slot.model?.deref() !== task.model) {
      request.model = task.model;
      slot.model = new WeakRef(task.model);
    }
    slot.started = true;
    slot.task = task;
    slot.handle
      .then((handle) => {
        handle.setIdle(false);
        const message = withOwnBuffers(request);
        handle.post(message, buffersIn(message));
      })
      .catch((error: Error) => this.finish(slot, { failure: error.message }));
  }

  private finish(slot: Slot, reply: Reply): void {
    const { task } = slot;
    slot.task = undefined;
    if ("value" in reply) {
      task?.resolve(reply.value);
    } else {
      if (task?.request.model) slot.model = undefined; // the fit itself may have failed
      task?.reject(errorOf(reply));
    }
    if ("failure" in reply) return this.discard(slot);
    void slot.handle.then((handle) => handle.setIdle(!slot.task));
    this.dispatch();
  }

  private discard(slot: Slot): void {
    const place = this.slots.indexOf(slot);
    if (place < 0) return;
    this.slots[place] = undefined;
    slot.handle.then(
      (handle) => handle.terminate(),
      () => undefined, // it never started
    );
    this.dispatch();
  }
}
