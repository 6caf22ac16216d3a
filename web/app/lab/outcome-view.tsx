import type { JSX } from "preact";
import { useCallback, useState } from "preact/hooks";
import { formatCount, formatPercent } from "../../report/format.ts";
import { DataTable, type TableColumn } from "../ui/data-table.tsx";
import { SelectField } from "../ui/fields.tsx";
import { Figure } from "../ui/figure.tsx";
import { groupDiscrepancies, groupPlot } from "./plots.ts";
import { agrees, comparisons, type Cell, type Outcome } from "./run.ts";
import type { PublishedFigure } from "./study.ts";

function Estimate({ cell, published }: { cell?: Cell; published?: PublishedFigure | null }): JSX.Element {
  const differs = cell && published && cell.samples > 0 && !agrees(cell, published);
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

function RatesTable({ outcome: { plan, cells } }: { outcome: Outcome }): JSX.Element {
  const { study, rows, measure } = plan;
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
    const remark = (column: number): string | undefined => cells[0]?.[column]?.unavailable;
    return <DataTable label={measure} columns={columns} rows={[...plan.columns.keys()]} remark={remark} />;
  }
  const columns: TableColumn<number>[] = [
    { header: "Design", cell: design },
    ...plan.columns.map((header, column) => ({ header, numeric: true, cell: (row: number) => estimate(row, column) })),
  ];
  const group = study.groups.length > 1 ? (row: number) => study.groups[rows[row]!.group]!.label : undefined;
  const remark = (row: number): string =>
    (cells[row] ?? [])
      .flatMap(({ unavailable }, at) => (unavailable ? [`${plan.columns[at]}: ${unavailable}`] : []))
      .join(" ");
  return <DataTable label={measure} columns={columns} rows={[...rows.keys()]} group={group} remark={remark} />;
}

function DiscrepancyTable({ outcome, group }: { outcome: Outcome; group: number }): JSX.Element {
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

function Agreement({ outcome }: { outcome: Outcome }): JSX.Element | null {
  const compared = comparisons(outcome);
  const total = outcome.plan.rows.flatMap(({ published }) => published).filter(Boolean).length;
  if (compared.length === 0) return null;
  return (
    <p class="lab-agreement">
      <strong>
        {compared.filter((comparison) => comparison.agrees).length} of {compared.length}
      </strong>{" "}
      published figures{compared.length < total && " reached so far"} lie within simulation error of ours: three
      standard errors, plus the paper’s rounding. Any others are marked ≠.
    </p>
  );
}

function plotCaption({ plan: { study, rows, nominal } }: Outcome): string {
  if (study.axis === "level") return "A test with the right size at every level follows the dotted line at zero.";
  return [
    rows.some(({ experiment }) => experiment) && "Bars reach two standard errors to each side.",
    rows.some(({ published }) => published.length > 0) && "Rings are the paper’s figures.",
    nominal !== null && `The dotted line is at ${formatPercent(nominal)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function OutcomeView({ outcome }: { outcome: Outcome }): JSX.Element {
  const { study, measure, nominal } = outcome.plan;
  const [group, setGroup] = useState(study.opening ?? 0);
  const options = useCallback((width: number) => groupPlot(outcome, group, width), [outcome, group]);
  const isDiscrepancy = study.axis === "level";
  const title = [isDiscrepancy ? "P-value discrepancy" : measure, study.groups[group]!.label]
    .filter(Boolean)
    .join(": ");
  const choices = study.groups.map(({ label }, value) => ({ label, value }));
  const remarks = [...(study.known ?? []).map(({ reason }) => reason), ...(study.remarks ?? [])];
  return (
    <>
      {choices.length > 1 && (
        <div class="lab-case">
          <SelectField label="Case to plot" value={group} choices={choices} onChange={setGroup} />
        </div>
      )}
      <Figure
        name={study.id}
        title={title}
        description={`${title}, for ${outcome.plan.columns.join(", ")}. The table below gives the numbers.`}
        caption={plotCaption(outcome)}
        options={options}
        table={isDiscrepancy && <DiscrepancyTable outcome={outcome} group={group} />}
      />
      <Agreement outcome={outcome} />
      <div class="lab-table">
        <RatesTable outcome={outcome} />
      </div>
      {nominal !== null && (
        <p class="caption">
          {measure} at a nominal {formatPercent(nominal)}. ± is one simulation standard error, in points.
        </p>
      )}
      {remarks.map((remark) => (
        <p class="note">{remark}</p>
      ))}
    </>
  );
}
