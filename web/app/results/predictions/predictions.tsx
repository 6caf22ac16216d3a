// Slopes and predictions at chosen values of the regressors, and the fitted curve along one of them.
import type { JSX } from "preact";
import { DEFAULTS } from "../../../engine/catalogue.ts";
import { describe, type ColumnSummary, type NumberSummary } from "../../../index.ts";
import { formatPercent } from "../../../report/format.ts";
import { tableSpecOf } from "../../calculator/analysis.ts";
import { bentColumns, isFactorTerm, quoteText, type Formula } from "../../calculator/formula.ts";
import type { ViewProps } from "../../calculator/view-props.ts";
import { ErrorMessage, SelectField, TextField } from "../../ui/fields.tsx";
import { useResult } from "../../ui/use-result.ts";
import { CurveFigure } from "./curve.tsx";
import { Estimates } from "./estimates.tsx";
import { curveOf, predictCall, slopeCall, type Settings } from "./questions.ts";
import { SaveRows } from "./save-rows.tsx";

const MOST_FIELDS = 12;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;

/** Those without a single slope come first. */
function regressorsOf(formula: Formula): string[] {
  const fixed = new Set(formula.effects.flatMap((effect) => effect.columns));
  const all = new Set([...bentColumns(formula), ...formula.terms.flatMap((term) => term.columns)]);
  return [...all].filter((name) => !fixed.has(name));
}

/** As a model writes it; undefined if what was typed is no number. */
function valueFor(column: ColumnSummary, typed: string): string | undefined {
  if (column.type === "text" || column.dateUnit) return quoteText(typed);
  const number = typed.trim().replace("−", "-");
  return NUMBER.test(number) ? number : undefined;
}

interface ValueProps {
  column: ColumnSummary;
  typed: string;
  onChange: (typed: string) => void;
}

function ValueField({ column, typed, onChange }: ValueProps): JSX.Element {
  const field = { label: `${column.name} =`, value: typed, onChange };
  if (column.type === "text" && column.distinct === column.counts.length) {
    const labels = column.counts.map(({ label }) => label).sort();
    return <SelectField {...field} choices={["", ...labels].map((label) => ({ value: label, label }))} />;
  }
  const isWrong = typed !== "" && valueFor(column, typed) === undefined;
  return <TextField {...field} error={isWrong ? "Type a number, with a point for decimals." : undefined} />;
}

export function Predictions(props: ViewProps): JSX.Element {
  const { calculator, dataset } = props;
  const { table } = dataset;
  const [formula, { along: chosen, at = {} }] = [calculator.picks.formula.value, calculator.look.value];
  const spec = tableSpecOf(calculator.spec.value);
  const subject = { table, spec, cache: calculator.cache };
  const isReady = calculator.isFinished.value && calculator.picks.isCurrent("model");

  const regressors = regressorsOf(formula);
  const { variables, subset, panel } = spec;
  const names = regressors.filter((name, place) => place < MOST_FIELDS || name === chosen);
  const asked = { variables, subset, panel, columns: names, correlations: false };
  const summaries = useResult(dataset, asked, (signal) => describe(table, asked, { signal }), isReady);
  const columns = (summaries.result?.columns ?? []).filter(({ name }) => names.includes(name));
  const isSmooth = (name: string): boolean =>
    calculator.columns.value.find((column) => column.name === name)?.type !== "text" &&
    !formula.terms.some((term) => isFactorTerm(term, name));
  const smooth = columns.filter((column): column is NumberSummary => column.type === "number" && isSmooth(column.name));
  const along = smooth.find(({ name }) => name === chosen) ?? smooth[0];

  const typedIn = ({ name }: ColumnSummary): string => (Object.hasOwn(at, name) ? at[name]! : "");
  const filled = columns.filter(typedIn).map((column) => [column.name, valueFor(column, typedIn(column))] as const);
  const isValid = filled.every(([, value]) => value !== undefined);
  const settings = filled as Settings;
  const others = settings.filter(([name]) => name !== along?.name);
  const predicts = formula.effects.length === 0;
  const curve = useResult(
    summaries.result,
    [spec, along?.name, others],
    (signal) => curveOf(along!, formula.response, others, { ...subject, signal }),
    isReady && isValid && predicts && !!along && !summaries.isStale,
  );
  const calls = [
    ...(along ? [slopeCall(along.name, settings)] : []),
    ...(predicts && settings.length > 0 ? [predictCall(settings)] : []),
  ];
  const level = formatPercent(1 - (spec.alpha ?? DEFAULTS.alpha));
  if (summaries.result && !predicts && !along) {
    return (
      <div class="predictions">
        <p class="hint">No regressor has a slope, and with fixed effects there are no predictions.</p>
        <SaveRows {...props} />
      </div>
    );
  }
  return (
    <div class="predictions">
      <ErrorMessage>{summaries.error?.message}</ErrorMessage>
      {along && (
        <div class="panel-controls">
          <SelectField
            label="Slope in"
            layout="inline"
            value={along.name}
            choices={regressors.filter(isSmooth).map((name) => ({ value: name, label: name }))}
            onChange={(name) => calculator.lookAt({ along: name })}
          />
        </div>
      )}
      <div class="fields">
        {columns.map((column) => (
          <ValueField
            key={column.name}
            column={column}
            typed={typedIn(column)}
            onChange={(typed) => calculator.lookAt({ at: { ...at, [column.name]: typed } }, column.name)}
          />
        ))}
      </div>
      <p class="hint">
        {predicts ? "Set a value to predict." : "With fixed effects there are slopes, but no predictions."} Regressors
        that are not set keep their values, and the result is averaged over the rows.
      </p>
      {isValid && summaries.result && <Estimates {...props} {...{ subject, calls, level }} />}
      {isValid && predicts && along && (
        <div class={curve.isStale || summaries.isStale ? "stale" : undefined}>
          {curve.error && <p class="hint">The curve cannot be drawn. {curve.error.message}</p>}
          {curve.result && <CurveFigure curve={curve.result} level={level} />}
        </div>
      )}
      <SaveRows {...props} />
    </div>
  );
}
