// Reads or unpacks one file, off the main thread.
import { InputError } from "../common/input-error.ts";
import { readContent } from "./read-content.ts";
import type { ReadAnswer, ReadJob, UnpackJob } from "./reader-protocol.ts";
import { unpack } from "./unpack.ts";

/** The time to send a message grows with the square of the number of buffers that it moves. */
const COLUMNS_AT_A_TIME = 250;

const send = (answer: ReadAnswer, transfer: Transferable[] = []): void => postMessage(answer, { transfer });

let reported = 0;
function progress(fraction: number): void {
  if (fraction >= reported + 0.01) send({ kind: "progress", fraction: (reported = fraction) });
}

function read(job: ReadJob): void {
  const { columns: all, ...table } = readContent(job, progress);
  send({ kind: "progress", fraction: 1 });
  for (let first = 0; first < all.length; first += COLUMNS_AT_A_TIME) {
    const columns = all.slice(first, first + COLUMNS_AT_A_TIME);
    const buffers = columns.map(({ values }) => values.buffer);
    send({ kind: "columns", columns }, buffers);
  }
  send({ kind: "done", result: table });
}

globalThis.onmessage = ({ data: job }: MessageEvent<ReadJob | UnpackJob>) => {
  try {
    if ("packed" in job) send({ kind: "done", result: unpack(job.packed) });
    else read(job);
  } catch (error) {
    if (!(error instanceof InputError)) send({ kind: "failure", message: String(error) });
    else send({ kind: "failure", message: error.message, code: error.code, field: error.field });
  }
};
