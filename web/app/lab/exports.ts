// An outcome as files.
import { toLatex } from "../../report/export/latex-table.ts";
import { toCsv, toJson, toMarkdown, type TextTable } from "../../report/export/text-table.ts";
import { formatPercent } from "../../report/format.ts";
import { writeSettings } from "../../report/settings.ts";
import type { TextFormat } from "../ui/text-export.tsx";
import type { Outcome } from "./run.ts";

/** One record for each cell that has been computed. */
function records({ plan, cells }: Outcome) {
  return plan.rows.flatMap((row, at) =>
    (cells[at] ?? []).map((cell, column) => {
      const published = row.published[column];
      return {
        group: plan.study.groups[row.group]!.label,
        row: row.label,
        x: row.x,
        method: plan.columns[column]!,
        rate: cell.value,
        standard_error: cell.value === null ? null : cell.standardError,
        samples: row.experiment ? cell.samples : null,
        exact: cell.exact ?? null,
        published: published?.value ?? null,
        agrees: cell.agreement?.agrees ?? null,
        curve: plan.study.axis === "level" ? cell.curve : undefined,
      };
    }),
  );
}

function csv(outcome: Outcome): string {
  const rows = records(outcome).flatMap(({ curve, ...record }): Record<string, string | number | boolean | null>[] =>
    curve
      ? curve.map((point) => ({ group: record.group, row: record.row, method: record.method, ...point }))
      : [record],
  );
  return toCsv([Object.keys(rows[0] ?? {}), ...rows.map((row) => Object.values(row))]);
}

function table({ plan, cells }: Outcome): TextTable {
  const { study, columns, rows, measure } = plan;
  const grouped = study.groups.length > 1;
  const largestError = Math.max(0, ...cells.flatMap((row) => row?.map(({ standardError }) => standardError) ?? []));
  return {
    caption: `${study.title}. ${measure}${rows.some(({ published }) => published.length > 0) ? ", over the published figure in brackets" : ""}`,
    columns: [
      ...(grouped ? [{ header: "Case" }] : []),
      { header: "Design" },
      ...columns.map((header) => ({ header, numeric: true })),
    ],
    rows: rows.flatMap(({ group, label, published }, at) => {
      const names = [...(grouped ? [study.groups[group]!.label] : []), label];
      const ours = columns.map((_, column) => formatPercent(cells[at]?.[column]?.value, 1));
      const theirs = columns.map((_, column) =>
        published[column] ? `(${formatPercent(published[column].value, 1)})` : "",
      );
      return [[...names, ...ours], ...(theirs.some(Boolean) ? [[...names.map(() => ""), ...theirs]] : [])];
    }),
    remarks: [study.description, `No simulation standard error exceeds ${formatPercent(largestError, 1)}.`],
  };
}

export function exportFormats(outcome: Outcome): TextFormat[] {
  const { study, rows } = outcome.plan;
  const experiments = rows.flatMap(({ experiment }) => (experiment ? [experiment] : []));
  const format = (label: string, extension: string, text: () => string): TextFormat => ({
    label,
    file: `${study.id}.${extension}`,
    text,
  });
  return [
    format("CSV", "csv", () => csv(outcome)),
    format("Markdown", "md", () => toMarkdown(table(outcome))),
    format("LaTeX", "tex", () => toLatex(table(outcome))),
    format("JSON", "json", () => toJson({ title: study.title, experiments, results: records(outcome) })),
    // The command line runs one experiment at a time.
    ...(experiments.length === 1
      ? [format("Settings", "settings.json", () => writeSettings({ experiment: experiments[0] }))]
      : []),
  ];
}
