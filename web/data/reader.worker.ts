// Reads one file, off the main thread.
import { InputError } from "../common/input-error.ts";
import { readText } from "./read-text.ts";
import { readWorkbook } from "./read-workbook.ts";
import type { ReadAnswer, ReadJob } from "./reader-protocol.ts";

const ZIP_SIGNATURE = 0x504b0304;

const isZipped = ({ content }: ReadJob): boolean =>
  typeof content !== "string" && content.byteLength >= 4 && new DataView(content).getUint32(0) === ZIP_SIGNATURE;

const send = (answer: ReadAnswer, transfer: Transferable[] = []): void => postMessage(answer, { transfer });

let reported = 0;
function progress(fraction: number): void {
  if (fraction >= reported + 0.01) send({ kind: "progress", fraction: (reported = fraction) });
}

globalThis.onmessage = async ({ data: job }: MessageEvent<ReadJob>) => {
  try {
    const table = isZipped(job) ? await readWorkbook(job, progress) : readText(job, progress);
    const buffers = table.columns.map(({ values }) => values.buffer);
    send({ kind: "progress", fraction: 1 });
    send({ kind: "table", table }, buffers);
  } catch (error) {
    if (!(error instanceof InputError)) send({ kind: "failure", message: String(error) });
    else send({ kind: "failure", message: error.message, code: error.code, field: error.field });
  }
};
