// A scatter of any two columns, with its least-squares line.
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { describe, type Scatter } from "../../../index.ts";
import { formatCount, formatNumber } from "../../../report/format.ts";
import { EMPTY_FORMULA, isPlain, plainTerm, quoteName } from "../../calculator/formula.ts";
import type { ViewProps } from "../../calculator/view-props.ts";
import { menuName } from "../../inputs/column-field.tsx";
import { DataTable } from "../../ui/data-table.tsx";
import { ErrorMessage, SelectField } from "../../ui/fields.tsx";
import { Figure } from "../../ui/figure.tsx";
import { useResult } from "../../ui/use-result.ts";
import { scatterPlot } from "./scatter-plot.ts";

function inWords({ n, points, intercept, slope, correlation }: Scatter): string {
  const shown = points.length < n ? `${formatCount(points.length)} of ${formatCount(n)} rows are drawn. ` : "";
  if (slope === null) return `${shown}No line can be fitted to these rows.`;
  const line = `The line has intercept ${formatNumber(intercept)} and slope ${formatNumber(slope)}`;
  return `${shown}${line}${correlation === null ? "" : `; the correlation is ${formatNumber(correlation, 3)}`}.`;
}

function ScatterFigure({ scatter }: { scatter: Scatter }): JSX.Element {
  const { x, y, points, intercept, slope } = scatter;
  const options = useCallback(() => {
    const xs = points.map((point) => point.x);
    const ends = slope === null ? [] : [Math.min(...xs), Math.max(...xs)];
    return scatterPlot(
      scatter,
      ends.map((end) => ({ x: end, y: intercept! + slope! * end })),
    );
  }, [scatter]);
  return (
    <Figure
      name="scatter"
      title={`${y} against ${x}`}
      description={`A scatter of ${y} against ${x}.`}
      caption={inWords(scatter)}
      options={options}
      table={
        <DataTable
          label="The plotted points"
          rows={points}
          columns={[
            { header: "Row", cell: (point) => point.row },
            { header: x, numeric: true, cell: (point) => formatNumber(point.x) },
            { header: y, numeric: true, cell: (point) => formatNumber(point.y) },
          ]}
        />
      }
    />
  );
}

export function ScatterView({ calculator, dataset, display }: ViewProps): JSX.Element | null {
  const { picks, look } = calculator;
  const columns = calculator.columns.value.filter(({ type, rowLabels }) => type !== "text" && !rowLabels);
  const names = columns.map(({ name }) => name);
  // Until the reader chooses, the axes follow the model, and otherwise the order of the columns.
  const { response, terms } = picks.formula.value;
  const y = [look.value.y, names.find((name) => isPlain(response, name)), names[0]].find((one) => names.includes(one!));
  const others = [...terms.flatMap((term) => term.columns), ...names].filter((name) => name !== y);
  const x = [look.value.x, ...others].find((name) => names.includes(name!));
  const { variables, subset, panel } = calculator.spec.value;
  const spec = { variables, subset, panel, columns: [], scatter: { x: x!, y: y! } };
  const { result, isStale, error } = useResult(
    dataset,
    spec,
    (signal) => describe(dataset.table, spec, { signal }),
    !!x,
  );
  if (x === undefined || y === undefined) return null;

  const choices = columns.map((column) => ({ value: column.name, label: menuName(column) }));
  const menu = (label: string, axis: "x" | "y"): JSX.Element => (
    <SelectField
      {...{ label, choices }}
      layout="inline"
      value={spec.scatter[axis]}
      onChange={(name) => calculator.lookAt({ ...spec.scatter, [axis]: name })}
    />
  );
  const fit = (): void => picks.setFormula({ ...EMPTY_FORMULA, response: quoteName(y), terms: [plainTerm(x)] });
  return (
    <div class="scatter">
      <div class="panel-controls no-print">
        {menu("Plot", "y")}
        {menu("against", "x")}
        {display.editable.includes("model") && x !== y && (
          <button type="button" onClick={fit}>
            Fit this line
          </button>
        )}
      </div>
      <ErrorMessage>{error?.message}</ErrorMessage>
      <div class={isStale ? "stale" : undefined}>{result && <ScatterFigure scatter={result.scatter!} />}</div>
    </div>
  );
}
