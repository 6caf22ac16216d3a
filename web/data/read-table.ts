// The public reader. It checks what is cheap to check, and leaves the parsing to a worker.
import { InputError } from "../common/input-error.ts";
import { spawnWorker } from "../common/spawn.ts";
import { checkFileSize } from "./limits.ts";
import { checkReadSettings, type ReadOptions } from "./read-options.ts";
import { unpackColumn, type ReadAnswer, type ReadJob, type UnpackJob } from "./reader-protocol.ts";
import workerSource from "./reader.worker.ts?source";
import type { Column, Table } from "./table.ts";

export type { ReadOptions, ReadSettings } from "./read-options.ts";
export type TableSource = Blob | Uint8Array | ArrayBuffer | string;

function checkSource(source: unknown): TableSource {
  if (typeof source === "string") checkFileSize(source.length);
  else if (source instanceof Blob) checkFileSize(source.size);
  else if (source instanceof ArrayBuffer || source instanceof Uint8Array) checkFileSize(source.byteLength);
  else {
    const message = "The data must be a File, a Blob, a Uint8Array or the text itself.";
    throw new InputError("invalid-source", message, { field: "data" });
  }
  return source;
}

/** Bytes that can be moved to the worker: a copy, unless the caller gives up its own. */
async function ownBytes(source: Exclude<TableSource, string>, transfer: boolean): Promise<ArrayBuffer> {
  const buffer = source instanceof Uint8Array && source.length === source.buffer.byteLength ? source.buffer : source;
  if (transfer && buffer instanceof ArrayBuffer) return buffer;
  if (source instanceof ArrayBuffer) return source.slice(0);
  if (source instanceof Uint8Array) return new Uint8Array(source).buffer;
  return source.arrayBuffer().catch(() => {
    const message = "The file could not be opened. It may be a folder, or have moved or changed: choose it again.";
    throw new InputError("unreadable-file", message, { field: "data" });
  });
}

async function askWorker<Result>(
  job: ReadJob | UnpackJob,
  { signal, onProgress }: ReadOptions,
): Promise<{ result: Result; columns: Column[] }> {
  let resolve!: (result: Result) => void;
  let reject!: (error: unknown) => void;
  const outcome = new Promise<Result>((...settlers) => ([resolve, reject] = settlers));
  const columns: Column[] = [];
  const receive = (answer: ReadAnswer): void => {
    if (answer.kind === "progress") onProgress?.({ fraction: answer.fraction, stage: "reading" });
    else if (answer.kind === "columns") columns.push(...answer.columns.map(unpackColumn));
    else if (answer.kind === "done") resolve(answer.result as Result);
    else if (answer.code) reject(new InputError(answer.code, answer.message, { field: answer.field }));
    else reject(new Error(`The file could not be read: ${answer.message}`));
  };
  const worker = await spawnWorker(workerSource, {
    onMessage(answer) {
      try {
        receive(answer as ReadAnswer);
      } catch (error) {
        reject(error);
      }
    },
    onDeath: (cause) => reject(new Error(`The reader stopped (${cause}). Try a file with fewer rows or columns.`)),
  });
  const abort = (): void => reject(signal?.reason);
  try {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", abort);
    const content = "packed" in job ? job.packed : job.content;
    worker.post(job, typeof content === "string" ? [] : [content]);
    return { result: await outcome, columns };
  } finally {
    signal?.removeEventListener("abort", abort);
    worker.terminate();
  }
}

/** Reads delimited text, an .xlsx workbook or a Stata file. `table.reading` and `table.notes` say what was detected and assumed. */
export async function readTable(source: TableSource, options: ReadOptions = {}): Promise<Table> {
  const { signal, onProgress, transfer, ...overrides } = options;
  const settings = checkReadSettings(overrides);
  const checked = checkSource(source);
  signal?.throwIfAborted();
  const content = typeof checked === "string" ? checked : await ownBytes(checked, transfer === true);
  const { result, columns } = await askWorker<Omit<Table, "columns">>({ content, settings }, { signal, onProgress });
  return { ...result, columns };
}

/** Unpacks the data of a link or an embed in the worker, up to the size that sharing allows. */
export async function unpackShared(packed: string, signal?: AbortSignal): Promise<Blob> {
  const { result } = await askWorker<ArrayBuffer>({ packed }, { signal });
  return new Blob([result]);
}
