// A Table as the core takes it: every name, but the values only of the columns that the model reads.
import { InputError } from "../../common/input-error.ts";
import { DATE_UNITS, type Column, type NumberColumn, type Table, type ValueLabel } from "../../data/table.ts";
import { clusterColumns } from "../error-structure.ts";
import type { CoreColumn, ModelInput } from "./protocol.ts";
import type { Session } from "./session.ts";
import type { ModelSpec } from "../spec.ts";

function badTable(problem: string): InputError {
  return new InputError("bad-table", `${problem} Pass the table that readTable gives.`, { field: "data" });
}

function hasValidLabels({ valueLabels = [], dateUnit = "day" }: NumberColumn): boolean {
  const isLabel = (entry: ValueLabel): boolean => typeof entry?.value === "number" && typeof entry.label === "string";
  return DATE_UNITS.includes(dateUnit) && Array.isArray(valueLabels) && valueLabels.every(isLabel);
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
    if (column.type === "number" && !hasValidLabels(column))
      throw badTable(`The value labels or the date unit of ${name} are not valid.`);
  }
}

export function withValues(column: Column): CoreColumn {
  const { name, rowLabels } = column;
  if (column.type === "number") {
    const numeric = (value: number | null): number => {
      if (value == null || typeof value === "number") return value ?? NaN;
      throw badTable(`The number column “${name}” holds ${JSON.stringify(String(value))}.`);
    };
    const values = column.values instanceof Float64Array ? column.values : Float64Array.from(column.values, numeric);
    const { strays, valueLabels, dateUnit } = column;
    const isSingle = column.precision === "single";
    return {
      name,
      rowLabels,
      values,
      strayCount: strays?.count,
      strays: strays?.cells,
      valueLabels,
      dateUnit,
      isSingle,
    };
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

let fitsNumbered = 0;

export function namesOnlyInput(table: Table, spec: ModelSpec, fitNumber = ++fitsNumbered): ModelInput {
  checkTable(table);
  const names = table.columns.map(({ name, rowLabels }) => ({ name, rowLabels }));
  return {
    fitNumber,
    table: { rows: table.rows, columns: names },
    model: spec.model,
    variables: Object.entries(spec.variables ?? {}).map(([name, expression]) => ({ name, expression })),
    subset: spec.subset,
    unit: spec.panel?.unit,
    time: spec.panel?.time,
    clusterBy: clusterColumns(spec),
    errorLags: spec.errorLags,
    weightBy: spec.weightBy,
    estimator: spec.estimator,
  };
}

export function withColumnValues<Input extends ModelInput>(input: Input, table: Table, needed: string[]): Input {
  const [used, names] = [new Set(needed), input.table.columns];
  const columns = table.columns.map((column, place) => (used.has(column.name) ? withValues(column) : names[place]!));
  return { ...input, table: { rows: table.rows, columns } };
}

export async function modelInput(
  session: Session,
  table: Table,
  spec: ModelSpec,
  fitNumber?: number,
): Promise<ModelInput> {
  const input = namesOnlyInput(table, spec, fitNumber);
  return withColumnValues(input, table, await session.call("columnsUsed", input));
}
