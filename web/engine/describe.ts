// The data before any model.
import type { Note } from "../common/note.ts";
import type { Column, Table } from "../data/table.ts";
import { namesOnlyInput, withColumnValues } from "./workers/core-table.ts";
import type { ColumnSummary, CoreColumnSummary, CoreDescription, DescribeSpec, Description } from "./description.ts";
import { Session } from "./workers/session.ts";
import { checkDescribeSpec, checkRunOptions } from "./validation.ts";

export interface DescribeOptions {
  signal?: AbortSignal;
  workers?: number;
}

function summaryOf(found: CoreColumnSummary, column: Column | undefined): ColumnSummary {
  const { name, isText, n, missing, distinct, counts, histogram, ...figures } = found;
  const named = { name, ...(column?.label && { label: column.label }) };
  if (isText) return { ...named, type: "text", n, missing, distinct, counts };
  const dates = column?.type === "number" && column.dateUnit && { dateUnit: column.dateUnit };
  return { ...named, type: "number", n, missing, ...figures, histogram: [...histogram], ...dates };
}

function correlationsOf({ columns, correlations }: CoreDescription): Description["correlations"] {
  const names = columns.filter(({ isText }) => !isText).map(({ name }) => name);
  const rowAt = (place: number): (number | null)[] =>
    Array.from(correlations.subarray(place * names.length, (place + 1) * names.length), (r) => (isNaN(r) ? null : r));
  return correlations.length === 0 ? null : { names, values: names.map((_, place) => rowAt(place)) };
}

function strayNote(column: Column | undefined): Note[] {
  if (column?.type !== "number" || !column.strays?.count) return [];
  const message = `“${column.name}” has cells that are not numbers. They count as missing here, and a model refuses them.`;
  return [{ code: "stray-cells", message }];
}

export async function describe(
  table: Table,
  spec: DescribeSpec = {},
  options: DescribeOptions = {},
): Promise<Description> {
  checkDescribeSpec(spec);
  checkRunOptions(options);
  const { variables = {}, subset, panel, by, correlations = true, scatter } = spec;
  const named = namesOnlyInput(table, { model: "", variables, subset, panel });
  // A new variable hides a column of its name.
  const own = new Map(
    table.columns.filter(({ name }) => !Object.hasOwn(variables, name)).map((one) => [one.name, one]),
  );
  const usual = [...own.values()].filter(({ rowLabels }) => !rowLabels).map(({ name }) => name);
  const { columns = [...usual, ...Object.keys(variables)] } = spec;
  const asked = { ...named, columns, by, correlations, scatter: scatter && [scatter.x, scatter.y] };

  const session = await Session.open(options);
  const needed = await session.call("columnsToDescribe", asked);
  const found = await session.call("description", withColumnValues(asked, table, needed));
  const summaries = (list: CoreColumnSummary[]): ColumnSummary[] =>
    list.map((one) => summaryOf(one, own.get(one.name)));
  const { line, rows, x, y } = found.scatter ?? {};
  const points = Array.from(rows ?? [], (row, at) => ({ row, x: x![at]!, y: y![at]! }));
  return {
    rows: found.rows,
    columns: summaries(found.columns),
    ...(by !== undefined && { by }),
    groups: found.groups.map((group) => ({ ...group, columns: summaries(group.columns) })),
    correlations: correlationsOf(found),
    ...(scatter && { scatter: { x: scatter.x, y: scatter.y, ...line!, points } }),
    notes: [...found.notes, ...columns.flatMap((name) => strayNote(own.get(name)))],
  };
}
