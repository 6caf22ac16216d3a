// The table of kept models, with its exports.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import * as exported from "../../../report/export/model-table.ts";
import type { ModelColumn } from "../../../report/model-column.ts";
import type { KeptModels } from "../../calculator/kept-models.ts";
import type { KeptColumn } from "../../setup/kept.ts";
import { DataTable } from "../../ui/data-table.tsx";
import { Checkbox, ErrorMessage, SelectField } from "../../ui/fields.tsx";
import { Fold } from "../../ui/panel.tsx";
import { ProgressBar } from "../../ui/progress.tsx";
import { TextExport, type TextFormat } from "../../ui/text-export.tsx";
import { Arrangement } from "./arrangement.tsx";

const DIGITS = [2, 3, 4, 5, 6].map((value) => ({ value, label: String(value) }));

function ColumnTools({ kept, column }: { kept: KeptModels; column: KeptColumn }): JSX.Element {
  const place = kept.columns.value.indexOf(column);
  const tool = (text: string, label: string, act: () => void, isOff = false): JSX.Element => (
    <button type="button" class="quiet" aria-label={label} title={label} disabled={isOff} onClick={act}>
      {text}
    </button>
  );
  const name = `(${place + 1})`;
  return (
    <span class="column-tools no-print">
      {tool("Open", `Open ${name}`, () => void kept.reopen(column))}
      {tool("←", `Move ${name} left`, () => kept.move(place, -1), place === 0)}
      {tool("→", `Move ${name} right`, () => kept.move(place, 1), place === kept.columns.value.length - 1)}
      {tool("×", `Remove ${name}`, () => kept.remove(column))}
    </span>
  );
}

/** Columns from a link are computed one after another. */
function Filling({ kept, column }: { kept: KeptModels; column: KeptColumn }): JSX.Element {
  const { error, hasStopped, cancel } = kept.filling;
  const columns = kept.columns.value;
  const name = `(${columns.indexOf(column) + 1})`;
  const fraction = columns.filter(({ figures }) => figures).length / columns.length;
  if (!hasStopped.value) return <ProgressBar fraction={fraction} label={`Computing ${name}`} onCancel={cancel} />;
  return (
    <>
      <ErrorMessage>
        {error.value && (
          <>
            <code>{column.spec.model}</code> {error.value.message}
          </>
        )}
      </ErrorMessage>
      <div class="actions">
        <button type="button" onClick={kept.fill}>
          Compute {name} again
        </button>
        <button type="button" onClick={() => kept.remove(column)}>
          Remove {name}
        </button>
      </div>
    </>
  );
}

function formatsFor(figures: ModelColumn[], options: exported.ModelTableOptions): TextFormat[] {
  return [
    { label: "LaTeX", file: "models.tex", text: () => exported.modelTableLatex(figures, options) },
    { label: "Markdown", file: "models.md", text: () => exported.modelTableMarkdown(figures, options) },
    { label: "CSV", file: "models.csv", text: () => exported.modelTableCsv(figures, options) },
    { label: "HTML for Word", file: "models.html", text: () => exported.modelTableHtml(figures, options) },
  ];
}

function ModelTable({ kept, canEdit }: { kept: KeptModels; canEdit: boolean }): JSX.Element {
  const [columns, arranged] = [kept.columns.value, kept.rows.value];
  const [options, setOptions] = useState({ digits: 3, stars: true });
  const { table, formats } = useMemo(() => {
    const figures = columns.map((column) => column.figures!);
    const layout = { ...options, ...arranged, titles: columns.map(({ title }) => title) };
    return { table: exported.modelTable(figures, layout), formats: formatsFor(figures, layout) };
  }, [columns, arranged, options]);
  const { rows, rules = [], remarks = [] } = table;
  const rowName = (row: number): JSX.Element | string =>
    rows[row]![0] || <span class="visually-hidden">Standard error of {rows[row - 1]![0]}</span>;
  const elsewhere = columns.flatMap(({ otherData }, place) =>
    otherData === undefined ? [] : `(${place + 1}) was fitted to data that is no longer open: ${otherData}.`,
  );
  return (
    <>
      <DataTable
        label="Kept models"
        rows={[...rows.keys()]}
        limit={Infinity}
        rowClass={(row) => (rules.includes(row) ? "ruled" : rows[row]![0] ? undefined : "continued")}
        whole={(row) => rows[row]![0] && rows[row]!.slice(1).every((cell) => cell === "") && rows[row]![0]}
        columns={[
          { header: <span class="visually-hidden">Row</span>, cell: rowName },
          ...columns.map((column, place) => ({
            header: (
              <>
                {table.columns[place + 1]!.header}
                {canEdit && <ColumnTools kept={kept} column={column} />}
              </>
            ),
            cell: (row: number) => rows[row]![place + 1],
          })),
        ]}
      />
      <ErrorMessage>{kept.opening.error.value?.message}</ErrorMessage>
      <p class="caption">{[...remarks, ...elsewhere].join(" ")}</p>
      {canEdit && (
        <Fold title="Titles and rows" class="small no-print">
          <Arrangement kept={kept} />
        </Fold>
      )}
      <Fold title="Export this table" summary="LaTeX, Markdown, CSV, Word" class="small no-print">
        <div class="panel-controls">
          <SelectField
            label="Digits"
            layout="inline"
            value={options.digits}
            choices={DIGITS}
            onChange={(digits) => setOptions({ ...options, digits })}
          />
          <Checkbox label="Stars" checked={options.stars} onChange={(stars) => setOptions({ ...options, stars })} />
        </div>
        <TextExport formats={formats} />
      </Fold>
    </>
  );
}

export function Models({ kept, canEdit }: { kept: KeptModels; canEdit: boolean }): JSX.Element {
  const awaited = kept.awaited.value;
  return awaited ? <Filling kept={kept} column={awaited} /> : <ModelTable kept={kept} canEdit={canEdit} />;
}
