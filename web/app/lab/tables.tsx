// An outcome's numbers, with the published or exact figure under each.
import type { JSX } from "preact";
import { formatCount, formatPercent } from "../../report/format.ts";
import { DataTable, type TableColumn } from "../ui/data-table.tsx";
import { groupDiscrepancies } from "./plots.ts";
import type { Cell, Outcome } from "./run.ts";
import type { PublishedFigure } from "./study.ts";

function Estimate({ cell, published }: { cell?: Cell; published?: PublishedFigure | null }): JSX.Element {
  const differs = cell?.agreement?.agrees === false;
  const decimals = published && published.rounding > 0.001 ? 0 : 1;
  return (
    <span class={differs ? "lab-cell differs" : "lab-cell"}>
      <span>
        {cell ? formatPercent(cell.value, 1) : "…"}
        {!!cell?.standardError && <span class="lab-error"> ±{(100 * cell.standardError).toFixed(1)}</span>}
      </span>
      {published ? (
        <span class="lab-reference">
          {differs && "≠ "}paper {formatPercent(published.value, decimals)}
        </span>
      ) : (
        cell?.exact !== undefined && <span class="lab-reference">exact {formatPercent(cell.exact, 1)}</span>
      )}
    </span>
  );
}

interface RatesProps {
  outcome: Outcome;
  label: string;
  /** Whether to list the rows of this group. */
  shows: (group: number) => boolean;
}

export function RatesTable({ outcome: { plan, cells }, label, shows }: RatesProps): JSX.Element {
  const { study, rows } = plan;
  const estimate = (row: number, column: number): JSX.Element => (
    <Estimate cell={cells[row]?.[column]} published={rows[row]!.published[column]} />
  );
  const design = (row: number): JSX.Element => {
    const samples = Math.max(0, ...(cells[row] ?? []).map((cell) => cell.samples));
    return (
      <span class="lab-cell">
        <span>{rows[row]!.label}</span>
        {rows[row]!.experiment && samples > 0 && <span class="lab-reference">{formatCount(samples)} samples</span>}
      </span>
    );
  };
  // One experiment reads better down the page.
  if (rows.length === 1) {
    const columns: TableColumn<number>[] = [
      { header: "Method", cell: (column) => plan.columns[column] },
      { header: design(0), numeric: true, cell: (column) => estimate(0, column) },
    ];
    return <DataTable label={label} columns={columns} rows={[...plan.columns.keys()]} />;
  }
  const columns: TableColumn<number>[] = [
    { header: "Design", cell: design },
    ...plan.columns.map((header, column) => ({ header, numeric: true, cell: (row: number) => estimate(row, column) })),
  ];
  const group = study.groups.length > 1 ? (row: number) => study.groups[rows[row]!.group]!.label : undefined;
  const listed = [...rows.keys()].filter((row) => shows(rows[row]!.group));
  return <DataTable label={label} columns={columns} rows={listed} group={group} />;
}

export function DiscrepancyTable({ outcome, group }: { outcome: Outcome; group: number }): JSX.Element {
  const curves = groupDiscrepancies(outcome, group);
  const levels = curves.find(({ points }) => points.length > 0)?.points ?? [];
  const columns: TableColumn<number>[] = [
    { header: "Level α", cell: (at) => formatPercent(levels[at]!.level) },
    ...curves.map(({ label, points }) => ({
      header: label,
      numeric: true,
      cell: (at: number) => formatPercent(points[at]?.rate, 1),
    })),
  ];
  return <DataTable label="Rejection rate at each level" columns={columns} rows={[...levels.keys()]} />;
}
