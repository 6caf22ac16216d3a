import type { JSX } from "preact";
import { useCallback, useMemo, useState } from "preact/hooks";
import type { Regression, RegressionTerm } from "../../../engine/regression-result.ts";
import { formatInterval, formatNumber, formatPercent } from "../../../report/format.ts";
import type { Calculator } from "../../calculator/calculator.ts";
import { isEventTime, isNumeral } from "../../calculator/terms.ts";
import { DataTable } from "../../ui/data-table.tsx";
import { SelectField } from "../../ui/fields.tsx";
import { Figure } from "../../ui/figure.tsx";
import { Fold } from "../../ui/panel.tsx";
import { BaseLevel } from "./base-level.tsx";
import { levelPlot, levelPoints, listPlot, type Point } from "./coefficient-plot.ts";
import { estimatesOf } from "./coefficient-rows.ts";
import { LeadsButton } from "./leads-button.tsx";

/** More marks than these could not be told apart. */
const MOST_LEVELS = 1500;
const MOST_LEVELS_NAMED = 30;
const MOST_SINGLES = 100;

interface Subject {
  name: string;
  points: Point[];
  /** Present if the points are the levels of one term. */
  term?: RegressionTerm;
  /** Whether the points are whole terms, which have no order. */
  isList?: boolean;
}

/** `lead(x, 1:3) + lag(x, 0:4)` is one course in time, from −3 to 4. */
function coursesOf(regression: Regression): Subject[] {
  const shifted = (kind: string, { name }: RegressionTerm): string | undefined =>
    new RegExp(`^${kind}\\((.+), \\d+:\\d+\\)$`).exec(name)?.[1];
  return regression.terms.flatMap((leads) => {
    const variable = shifted("lead", leads);
    const lags = variable && regression.terms.find((term) => shifted("lag", term) === variable);
    if (!lags) return [];
    const before = levelPoints(regression, leads).map((point) => ({ ...point, label: String(-Number(point.label)) }));
    const points = [...before, ...levelPoints(regression, lags)].sort((a, b) => Number(a.label) - Number(b.label));
    return { name: `Leads and lags of ${variable}`, points };
  });
}

function subjectsOf(regression: Regression): Subject[] {
  const singles = regression.terms
    .flatMap((term) => (term.count === 1 ? estimatesOf(regression, term) : []))
    .map((estimate) => ({ ...estimate, label: estimate.name }));
  const terms = regression.terms
    .filter(({ count }) => count > 1 && count <= MOST_LEVELS)
    .map((term) => ({ name: term.name, term, points: levelPoints(regression, term) }));
  const hasSingles = singles.length > 0 && singles.length <= MOST_SINGLES;
  const list = hasSingles ? [{ name: "Single coefficients", points: singles, isList: true }] : [];
  return [...coursesOf(regression), ...terms, ...list];
}

function SubjectFigure({ subject, alpha, errors }: { subject: Subject; alpha: number; errors: string }): JSX.Element {
  const { name, points, isList, term } = subject;
  const runsAcross = !isList && (points.length > MOST_LEVELS_NAMED || points.every(({ label }) => isNumeral(label)));
  const options = useCallback(
    (width: number) => (runsAcross ? levelPlot(points, name, width) : listPlot(points, width)),
    [subject],
  );
  const hasBand = points.some(({ band }) => band);
  const band = `A line holds for its own coefficient. The wide, pale bars are the jackknife’s band, which holds for all ${term ? "" : "leads, or all lags, "}at once.`;
  const reach = hasBand ? band : "Each interval holds for its own coefficient, not for all at once.";
  const bandColumn = { header: "Band", numeric: true, cell: ({ band }: Point) => (band ? formatInterval(band) : "") };
  const base = points.some((point) => point.isBase) ? " The hollow dot is the base level." : "";
  return (
    <Figure
      name="coefficients"
      title={`${name}: estimates with ${formatPercent(1 - alpha)} intervals`}
      description={`${name}: each estimate with its interval. The plotted numbers follow.`}
      caption={`Standard errors: ${errors}. ${reach}${base}`}
      options={options}
      table={
        <DataTable
          label="The plotted coefficients"
          rows={points}
          columns={[
            { header: isList ? "Coefficient" : "Level", cell: (point) => point.label },
            { header: "Estimate", numeric: true, cell: (point) => formatNumber(point.estimate) },
            { header: "Interval", numeric: true, cell: (point) => (point.isBase ? "base" : formatInterval(point)) },
            ...(hasBand ? [bandColumn] : []),
          ]}
        />
      }
    />
  );
}

interface CoefficientFigureProps {
  calculator: Calculator;
  regression: Regression;
  /** The kind of standard errors, in words. */
  errors: string;
  canEditModel: boolean;
  canTest: boolean;
}

/** Folded, unless the model is an event study. */
export function CoefficientFigure({
  calculator,
  regression,
  errors,
  canEditModel,
  canTest,
}: CoefficientFigureProps): JSX.Element | null {
  const subjects = useMemo(() => subjectsOf(regression), [regression]);
  // By place, since a new base level renames the term.
  const [chosen, setChosen] = useState<number>();
  const event = subjects.find(({ points, isList }) => !isList && isEventTime(points.map(({ label }) => label)));
  const shown = subjects[chosen ?? -1] ?? event ?? subjects[0];
  if (!shown) return null;
  return (
    <Fold title="Plot the coefficients" class="small" open={!!event}>
      <div class="panel-controls no-print">
        {subjects.length > 1 && (
          <SelectField
            label="Plot"
            layout="inline"
            value={subjects.indexOf(shown)}
            choices={subjects.map(({ name }, value) => ({ value, label: name }))}
            onChange={setChosen}
          />
        )}
        {canEditModel && shown.term && <BaseLevel calculator={calculator} term={shown.term} />}
        {canTest && shown.term && <LeadsButton calculator={calculator} term={shown.term} />}
      </div>
      <SubjectFigure subject={shown} alpha={regression.alpha} errors={errors} />
    </Fold>
  );
}
