// The data before any model: each column's summary, and a scatter of any two.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { describe, type DescribeSpec, type Description, type Table } from "../../../index.ts";
import { descriptionCsv, descriptionTables } from "../../../report/export/description.ts";
import { toLatex } from "../../../report/export/latex-table.ts";
import { toHtml, toMarkdown } from "../../../report/export/text-table.ts";
import type { ViewProps } from "../../calculator/view-props.ts";
import { ColumnField } from "../../inputs/column-field.tsx";
import { couldBeGroups, looksLikeId, twoValued } from "../../inputs/column-hints.ts";
import { ErrorMessage } from "../../ui/fields.tsx";
import { Fold } from "../../ui/panel.tsx";
import { TextExport, type TextFormat } from "../../ui/text-export.tsx";
import { useResult } from "../../ui/use-result.ts";
import { ScatterView } from "./scatter.tsx";
import { SummaryTable } from "./summary-table.tsx";

const FIRST_COLUMNS = 12;
/** Handing more to a worker at once would stall the page. */
const CELLS_AT_A_TIME = 2e6;

async function describeInTurns(
  table: Table,
  { columns = [], ...spec }: DescribeSpec,
  signal: AbortSignal | undefined,
  showPart: (part: Description) => void,
): Promise<Description> {
  const step = Math.ceil(CELLS_AT_A_TIME / table.rows);
  const part = (first: number): Promise<Description> =>
    describe(table, { ...spec, columns: columns.slice(first, first + step), correlations: false }, { signal });
  let all = await part(0);
  for (let first = step; first < columns.length; first += step) {
    showPart(all);
    const more = await part(first);
    all = {
      ...all,
      columns: [...all.columns, ...more.columns],
      groups: all.groups.map((group, at) => ({ ...group, columns: [...group.columns, ...more.groups[at]!.columns] })),
      notes: [...all.notes, ...more.notes.filter((note) => all.notes.every(({ message }) => message !== note.message))],
    };
  }
  return all;
}

function formatsFor(description: Description): TextFormat[] {
  const tables = descriptionTables(description);
  return [
    { label: "LaTeX", file: "summary.tex", text: () => toLatex(...tables) },
    { label: "Markdown", file: "summary.md", text: () => tables.map(toMarkdown).join("\n") },
    { label: "CSV", file: "summary.csv", text: () => descriptionCsv(description) },
    { label: "HTML for Word", file: "summary.html", text: () => toHtml(...tables) },
  ];
}

export function DataView(props: ViewProps): JSX.Element {
  const { calculator, dataset } = props;
  const [count, setCount] = useState(FIRST_COLUMNS);
  const columns = calculator.columns.value;
  const groupings = useMemo(
    () => columns.filter((one) => (one.type === "text" ? !looksLikeId(one) : couldBeGroups(one) || twoValued(one))),
    [columns],
  );
  const { variables, subset, panel } = calculator.spec.value;
  const by = columns.find(({ name }) => name === calculator.look.value.by)?.name;
  const names = columns.filter(({ name, rowLabels }) => !rowLabels && name !== by).map(({ name }) => name);
  const spec = { variables, subset, panel, by, columns: names.slice(0, count) };
  const { result, isStale, error } = useResult<Description>(dataset, spec, (...run) =>
    describeInTurns(dataset.table, spec, ...run),
  );
  const isWhole = !isStale && result?.columns.length === spec.columns.length;
  const formats = useMemo(() => result && formatsFor(result), [result]);
  return (
    <>
      <div class="panel-controls no-print">
        <ColumnField
          label="By group"
          layout="inline"
          columns={groupings}
          value={by}
          onChange={(name) => calculator.lookAt({ by: name })}
        />
      </div>
      <ErrorMessage>{error?.message}</ErrorMessage>
      <div class={isStale ? "stale" : undefined} aria-busy={!isWhole && !error}>
        {result && <SummaryTable description={result} />}
        {result?.notes.map(({ message }) => (
          <p class="caption">{message}</p>
        ))}
      </div>
      {!isWhole && !error && <p class="hint loading">Summarising…</p>}
      {names.length > count && (
        <button type="button" class="quiet more" onClick={() => setCount(10 * count)}>
          Show more of the {names.length} columns
        </button>
      )}
      {isWhole && (
        <Fold title="Export this summary" class="small no-print">
          <TextExport formats={formats!} />
        </Fold>
      )}
      {!error && <ScatterView {...props} />}
    </>
  );
}
