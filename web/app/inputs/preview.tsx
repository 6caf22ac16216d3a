import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { showDate } from "../../data/columns/dates.ts";
import type { Column } from "../../data/table.ts";
import type { Calculator } from "../calculator/calculator.ts";
import type { Dataset } from "../calculator/dataset.ts";
import { DataTable, type TableColumn } from "../ui/data-table.tsx";

const ROWS_SHOWN = 8;
const COLUMNS_AT_A_TIME = 40;
const LONGEST_CELL = 40;

/** A number shows as the date that it is, or with its label. */
function textOf(value: string | number, column: Column): string {
  if (typeof value === "string" || column.type === "text") return String(value);
  if (column.dateUnit) return showDate(value, column.dateUnit);
  const label = column.valueLabels?.find((entry) => entry.value === value)?.label;
  // Stata keeps most numbers in single precision, where 3.58 is 3.5799999237060547.
  const shortened = [7, 8, 9].map((digits) => Number(value.toPrecision(digits)));
  const number = String(shortened.find((short) => value % 1 !== 0 && Math.fround(short) === value) ?? value);
  return label === undefined ? number : `${label} (${number})`;
}

function Cell({ column, row }: { column: Column; row: number }): JSX.Element {
  const value = column.values[row];
  if (value == null || Number.isNaN(value)) return <i class="muted">missing</i>;
  const text = textOf(value, column);
  return <>{text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text}</>;
}

/** The first rows as they were read, with a menu for each column's type. */
export function Preview({ calculator, dataset }: { calculator: Calculator; dataset: Dataset }): JSX.Element {
  const { table, source, reading } = dataset;
  const [columnCount, setColumnCount] = useState(COLUMNS_AT_A_TIME);
  const retype = (name: string, type: string): void =>
    calculator.reread(source, { ...reading, types: { ...reading.types, [name]: type as Column["type"] } });

  const columns = table.columns.slice(0, columnCount).map((column): TableColumn<number> => ({
    header: (
      <>
        <span class="column-name">{column.name}</span>
        {column.label && <span class="column-label">{column.label}</span>}
        <select
          aria-label={`Type of ${column.name}`}
          value={column.type}
          onChange={(event) => retype(column.name, event.currentTarget.value)}
        >
          <option>number</option>
          <option>text</option>
        </select>
      </>
    ),
    numeric: column.type === "number",
    cell: (row) => <Cell column={column} row={row} />,
  }));
  const rows = Array.from({ length: Math.min(ROWS_SHOWN, table.rows) }, (_, row) => row);
  return (
    <div class="preview">
      <DataTable label="The first rows" columns={[{ header: "Row", cell: (row) => row + 1 }, ...columns]} rows={rows} />
      {table.columns.length > columnCount && (
        <button type="button" class="quiet more" onClick={() => setColumnCount(2 * columnCount)}>
          Show more of the {table.columns.length} columns
        </button>
      )}
    </div>
  );
}
