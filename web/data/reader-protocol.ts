// The messages between `readTable` and its worker.
import { InputError } from "./input-error.ts";
import type { ReadSettings } from "./read-options.ts";
import type { Table } from "./table.ts";

export interface ReadJob {
  content: ArrayBuffer | string;
  settings: ReadSettings;
}

export type ReadAnswer =
  | { kind: "progress"; fraction: number }
  | { kind: "table"; table: Table }
  /** `code` marks an InputError. */
  | { kind: "failure"; message: string; code?: string; field?: string };

export type ReportProgress = (fraction: number) => void;

/** Makes this worker answer one job with `read`. */
export function serveReader(read: (job: ReadJob, progress: ReportProgress) => Table | Promise<Table>): void {
  const send = (answer: ReadAnswer, transfer: Transferable[] = []): void => postMessage(answer, { transfer });
  globalThis.onmessage = async ({ data }: MessageEvent<ReadJob>) => {
    try {
      const table = await read(data, (fraction) => send({ kind: "progress", fraction }));
      const buffers = table.columns.flatMap(({ values }) => (values instanceof Float64Array ? [values.buffer] : []));
      send({ kind: "progress", fraction: 1 });
      send({ kind: "table", table }, buffers as ArrayBuffer[]);
    } catch (error) {
      if (error instanceof InputError)
        send({ kind: "failure", message: error.message, code: error.code, field: error.field });
      else send({ kind: "failure", message: String(error) });
    }
  };
}
