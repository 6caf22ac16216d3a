// The messages between `readTable` and its worker.
import type { ReadSettings } from "./read-options.ts";
import type { Column, NumberColumn, Reading, Table, TextColumn } from "./table.ts";

export interface ReadJob {
  content: ArrayBuffer | string;
  settings: ReadSettings;
}

export interface UnpackJob {
  packed: string;
}

/** Text travels as indices into its labels: a million strings would hold up the page while they were copied. */
export type PackedColumn = (Omit<NumberColumn, "values"> | (Omit<TextColumn, "values"> & { labels: string[] })) & {
  values: Float64Array;
};
export type PackedTable = Omit<Table, "columns"> & { columns: PackedColumn[]; reading: Reading };

export type ReadAnswer =
  | { kind: "progress"; fraction: number }
  | { kind: "columns"; columns: PackedColumn[] }
  /** The rest of the table, or the bytes that were unpacked. */
  | { kind: "done"; result: Omit<Table, "columns"> | ArrayBuffer }
  /** `code` marks an InputError. */
  | { kind: "failure"; message: string; code?: string; field?: string };

export type ReportProgress = (fraction: number) => void;

export function unpackColumn(column: PackedColumn): Column {
  if (column.type === "number") return column;
  const { labels, values: indices, ...rest } = column;
  const values = new Array<string | null>(indices.length);
  for (let row = 0; row < values.length; row++) values[row] = indices[row]! >= 0 ? labels[indices[row]!]! : null;
  return { ...rest, values };
}
