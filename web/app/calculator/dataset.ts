// From where the data is to a table.
import { checkFileSize } from "../../data/limits.ts";
import type { ReadSettings } from "../../data/read-options.ts";
import { unpackShared } from "../../data/read-table.ts";
import type { RunOptions } from "../../engine/spec.ts";
import { InputError, readTable, type Table } from "../../index.ts";
import { findExample } from "../setup/examples.ts";
import type { DataSource } from "../setup/setup.ts";

export interface DataRequest {
  source: DataSource;
  reading: ReadSettings;
}

export interface Dataset extends DataRequest {
  name: string;
  content: Blob;
  table: Table;
}

export function nameOf(source: DataSource): string {
  if (source.kind === "example") return findExample(source.id)!.file;
  return source.kind === "file" ? source.name : new URL(source.url).pathname.split("/").pop() || "data.csv";
}

async function fetchContent(url: string, signal?: AbortSignal): Promise<Blob> {
  const refusal = (cause: string): InputError =>
    new InputError("unreachable-data", `The data at ${url} could not be loaded: ${cause}`, { field: "data" });
  const response = await fetch(url, { signal, credentials: "omit", referrerPolicy: "no-referrer" }).catch(() => {
    throw refusal(
      "the server is out of reach, or does not let other sites read the file (CORS). Download it and open it here.",
    );
  });
  if (!response.ok) throw refusal(`the server answered ${response.status}. Check the address.`);
  checkFileSize(Number(response.headers.get("content-length")));
  return response.blob();
}

async function contentOf(source: DataSource, signal?: AbortSignal): Promise<Blob> {
  if (source.kind === "example") return new Blob([(await findExample(source.id)!.load()).default]);
  if (source.kind === "url") return fetchContent(source.url, signal);
  if (source.content) return source.isPacked ? unpackShared(await source.content.text(), signal) : source.content;
  const message = `The model and its settings are here, but the data is not. Open “${source.name}” to see the results.`;
  throw new InputError("data-needed", message, { field: "data" });
}

/** `previous` saves fetching the same source again when only the way of reading it has changed. */
export async function loadDataset(
  request: DataRequest,
  previous: Dataset | undefined,
  { signal, onProgress }: RunOptions<never>,
): Promise<Dataset> {
  const { source, reading } = request;
  const original = previous?.source === source ? previous.content : await contentOf(source, signal);
  const table = await readTable(original, { ...reading, signal, onProgress });
  // A File stops being readable once it changes on disk, so keep a copy. Streaming it does not stall the page.
  const content = original instanceof File ? await new Response(original.stream()).blob() : original;
  return { source, reading, name: nameOf(source), content, table };
}
