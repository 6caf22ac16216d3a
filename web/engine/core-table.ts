// A Table as the core takes it: every name, but the values only of the columns that the model reads.
import { InputError } from "../common/input-error.ts";
import type { Column, Table } from "../data/table.ts";
import type { CoreColumn, ModelInput } from "./protocol.ts";
import type { Session } from "./session.ts";
import type { Spec } from "./spec.ts";

function badTable(problem: string): InputError {
  return new InputError("bad-table", `${problem} Pass the table that readTable gives.`, { field: "data" });
}

function checkTable(table: Table): void {
  if (!Array.isArray(table?.columns) || !Number.isInteger(table.rows)) throw badTable("The data is not a table.");
  const names = new Set<string>();
  for (const column of table.columns) {
    if (typeof column?.name !== "string") throw badTable("A column has no name.");
    const name = `“${column.name}”`;
    if (names.has(column.name)) throw badTable(`Two columns are named ${name}.`);
    names.add(column.name);
    if (column.type !== "number" && column.type !== "text")
      throw badTable(`The type of ${name} is not number or text.`);
    if (column.values?.length !== table.rows) throw badTable(`The column ${name} does not have ${table.rows} values.`);
  }
}

function withValues(column: Column): CoreColumn {
  const { name, rowLabels } = column;
  if (column.type === "number") {
    const numeric = (value: number | null): number => {
      if (value == null || typeof value === "number") return value ?? NaN;
      throw badTable(`The number column “${name}” holds ${JSON.stringify(String(value))}.`);
    };
    const values = column.values instanceof Float64Array ? column.values : Float64Array.from(column.values, numeric);
    return { name, rowLabels, values, strayCount: column.strays?.count, strays: column.strays?.cells };
  }
  const places = new Map<string, number>();
  const values = new Float64Array(column.values.length).fill(NaN);
  column.values.forEach((label, row) => {
    if (label == null) return;
    let place = places.get(label);
    if (place === undefined) places.set(label, (place = places.size));
    values[row] = place;
  });
  return { name, rowLabels, isText: true, values, labels: Array.from(places.keys(), String) };
}

export async function modelInput(
  session: Session,
  table: Table,
  spec: Pick<Spec, "model" | "clusterBy" | "weightBy">,
): Promise<ModelInput> {
  checkTable(table);
  const { model, weightBy } = spec;
  const clusterBy = [spec.clusterBy ?? []].flat();
  const names = table.columns.map(({ name, rowLabels }) => ({ name, rowLabels }));
  const read = await session.call("columnsUsed", { table: { rows: table.rows, columns: names }, model });
  const used = new Set([...read, ...clusterBy, weightBy]);
  const columns = table.columns.map((column, place) => (used.has(column.name) ? withValues(column) : names[place]!));
  return { table: { rows: table.rows, columns }, model, clusterBy, weightBy };
}
