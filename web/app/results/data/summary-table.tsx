import type { JSX } from "preact";
import type { Description, NumberSummary } from "../../../index.ts";
import { figureOf, FIGURES, labelsInWords, summaryRows, type SummaryRow } from "../../../report/export/description.ts";
import { formatCount } from "../../../report/format.ts";
import { DataTable, type TableColumn } from "../../ui/data-table.tsx";

/** The quartiles are left to the export. */
const SHOWN = ["mean", "sd", "min", "median", "max"] as const;

/** A group's bars lie where its values do within the range of all the rows, so that groups can be compared. */
function Histogram({ column, whole }: { column: NumberSummary; whole: NumberSummary }): JSX.Element | null {
  const { histogram, min, max } = column;
  if (min === null || max === null) return null;
  const placeOf = (value: number): number => (value / 2 - whole.min! / 2) / (whole.max! / 2 - whole.min! / 2) || 0;
  const width = Math.max(0.03, placeOf(max) - placeOf(min)) / histogram.length;
  const tallest = Math.max(...histogram);
  const bars = histogram.map((count, bin) => {
    const height = count === 0 ? 0 : Math.max(0.06, count / tallest);
    return `M${placeOf(min) + bin * width} 1v${-height}h${0.9 * width}V1z`;
  });
  const label = `Counts in equal steps from the smallest value to the largest: ${histogram.join(", ")}.`;
  return (
    <svg class="spark" viewBox="0 0 1.03 1" preserveAspectRatio="none" role="img" aria-label={label}>
      <path d={bars.join("")} />
    </svg>
  );
}

export function SummaryTable({ description }: { description: Description }): JSX.Element {
  const rows = summaryRows(description);
  const rowsOf = (type: string): SummaryRow[] => rows.filter(({ column }) => column.type === type);
  const numbers = (row: SummaryRow): NumberSummary => row.column as NumberSummary;
  const wholeOf = ({ column }: SummaryRow) =>
    description.columns.find(({ name }) => name === column.name) as NumberSummary;
  const count = (header: string, field: "n" | "missing"): TableColumn<SummaryRow> => ({
    header,
    numeric: true,
    cell: ({ column }) => formatCount(column[field]),
  });
  const name: TableColumn<SummaryRow> = {
    header: "Column",
    cell: ({ column, group }) =>
      group === undefined ? (
        <span title={column.label}>{column.name}</span>
      ) : (
        <>
          <span class="visually-hidden">{column.name}: </span>
          {group}
        </>
      ),
  };
  const counts = [count("n", "n"), ...(rows.some(({ column }) => column.missing) ? [count("Missing", "missing")] : [])];
  const table = (label: string, type: string, columns: TableColumn<SummaryRow>[]): JSX.Element | false =>
    rowsOf(type).length > 0 && (
      <DataTable
        label={label}
        rows={rowsOf(type)}
        columns={columns}
        rowClass={({ group }) => (group === undefined ? undefined : "within")}
        limit={200}
      />
    );
  return (
    <div class="summary">
      {table("Columns of numbers", "number", [
        name,
        { header: "Histogram", cell: (row) => <Histogram column={numbers(row)} whole={wholeOf(row)} /> },
        ...counts,
        ...SHOWN.map((figure) => ({
          header: FIGURES[figure],
          numeric: true,
          cell: (row: SummaryRow) => figureOf(numbers(row), figure),
        })),
      ])}
      {table("Columns of text", "text", [
        name,
        ...counts,
        { header: "Most frequent", cell: ({ column }) => column.type === "text" && labelsInWords(column) },
      ])}
    </div>
  );
}
