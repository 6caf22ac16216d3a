import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { Column } from "../../data/table.ts";
import type { Calculator } from "../calculator/calculator.ts";
import type { Dataset } from "../calculator/dataset.ts";
import { DataTable, type TableColumn } from "../ui/data-table.tsx";

const ROWS_SHOWN = 8;
const COLUMNS_AT_A_TIME = 40;
const LONGEST_CELL = 40;

function Cell({ value }: { value: Column["values"][number] | undefined }): JSX.Element {
  if (value == null || Number.isNaN(value)) return <i class="muted">missing</i>;
  const text = String(value);
  return <>{text.length > LONGEST_CELL ? `${text.slice(0, LONGEST_CELL)}…` : text}</>;
}

/** The first rows as they were read, with a menu for each column's type. */
export function Preview({ calculator, dataset }: { calculator: Calculator; dataset: Dataset }): JSX.Element {
  const { table, source, reading } = dataset;
  const [columnCount, setColumnCount] = useState(COLUMNS_AT_A_TIME);
  const retype = (name: string, type: string): void =>
    calculator.reread(source, { ...reading, types: { ...reading.types, [name]: type as Column["type"] } });

  const columns = table.columns.slice(0, columnCount).map(({ name, type, values }): TableColumn<number> => ({
    header: (
      <>
        <span class="column-name">{name}</span>
        <select
          aria-label={`Type of ${name}`}
          value={type}
          onChange={(event) => retype(name, event.currentTarget.value)}
        >
          <option>number</option>
          <option>text</option>
        </select>
      </>
    ),
    numeric: type === "number",
    cell: (row) => <Cell value={values[row]} />,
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
