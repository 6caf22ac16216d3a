// A regression's names, standard errors and fit in words, for every table that shows them.
import type { Table } from "../data/table.ts";
import { isSerial } from "../engine/error-structure.ts";
import type { Regression, RegressionTerm } from "../engine/regression-result.ts";
import { cautionsOn } from "./cautions.ts";
import { ignoredDependence } from "./error-words.ts";
import { formatCount, formatNumber, sandwichName, stretchesInWords } from "./format.ts";
import { counted, listed } from "./grammar.ts";

const MOST_LEVELS_SHOWN = 25;

/** Such a term is one line of a table, not a line for each coefficient. */
export const isLargeTerm = ({ count }: RegressionTerm): boolean => count > MOST_LEVELS_SHOWN;

/** The coefficients outside the `folded` terms. */
export function unfolded({ coefficients }: Regression, folded: readonly RegressionTerm[]): Regression["coefficients"] {
  return coefficients.filter((_, place) => !folded.some(({ first, count }) => place >= first && place < first + count));
}

function kindInWords({ standardErrors, errors }: Regression): string {
  const { method, hc, reference } = standardErrors;
  const { kind, by, lags } = errors;
  const clusters = by.length > 0 ? ` by ${listed(by.map(({ name }) => name))}` : "";
  if (method === "jackknife")
    return `Jackknife${isSerial(kind) ? ` on ${stretchesInWords(standardErrors)}` : clusters}`;
  const sandwich =
    sandwichName(hc, kind === "two-way" ? "clustered" : kind) +
    (isSerial(kind) ? `, ${counted(lags, "lag")}` : clusters);
  const law = reference === "satterthwaite" ? ", Satterthwaite" : reference === "normal" ? ", normal" : "";
  return (method === "classical" ? "Classical" : sandwich) + law;
}

/** "Classical", "HC3", "CV1 by firm", "Newey–West, 4 lags", "Jackknife by firm". */
export function standardErrorsInWords(regression: Regression): string {
  const centred = regression.estimator === "centred" ? regression.instruments?.firstStage[0]?.name : undefined;
  return kindInWords(regression) + (centred ? `; the centred score’s for ${centred}` : "");
}

/** Classical standard errors, although the errors were said to depend on each other. */
export const ignoresDependence = ({ standardErrors, errors }: Regression): boolean =>
  standardErrors.method === "classical" && errors.kind !== "independent";

/** What a reader of the table alone has to be told. */
export function regressionCautions(regression: Regression): string[] {
  const ignored = `The standard errors ignore ${ignoredDependence(regression.errors)}.`;
  return [...(ignoresDependence(regression) ? [ignored] : []), ...cautionsOn("model", regression.notes)];
}

/** The overall F is a Wald test too, so it is not shown beside an endogenous row that its check does not confirm. */
export function showsOverallTest({ f, instruments, coefficients }: Regression): boolean {
  const isEndogenous = (name: string): boolean => instruments?.firstStage.some((stage) => stage.name === name) ?? false;
  return Boolean(f) && !coefficients.some(({ name, caution }) => caution && isEndogenous(name));
}

export const formatRSquared = (value: number | null): string =>
  value === null ? "" : value.toFixed(3).replace("-", "−");

/** "n = 220, R² = 0.818, adjusted 0.816, residual standard error 90.28 on 217 degrees of freedom". */
export function fitInWords({
  n,
  m,
  rSquared,
  adjustedRSquared,
  withinRSquared,
  residualStandardError,
}: Regression): string {
  return [
    `n = ${formatCount(n)}`,
    `R² = ${formatRSquared(rSquared)}`,
    `adjusted ${formatRSquared(adjustedRSquared)}`,
    ...(withinRSquared === null ? [] : [`within ${formatRSquared(withinRSquared)}`]),
    `residual standard error ${formatNumber(residualStandardError)} on ${counted(n - m, "degree")} of freedom`,
  ].join(", ");
}

/** A column's name, alone or as a factor, and perhaps a level: `x`, `g[a]`, `factor(g)[a]`. */
const PLAIN_NAME =
  /^(?:(?:as\.)?factor\((?<factor>`[^`]+`|[^(),`]+)\)|(?<column>`[^`]+`|[^()[\]:`]+))(?:\[(?<level>[^\]]*)\])?$/;

/** The label that the file gives a variable or a coefficient's variable. Labels that two columns share are not used. */
export function variableLabels(table?: Table): (name: string) => string | undefined {
  const labels = new Map(table?.columns.flatMap(({ name, label }) => (label ? [[name, label] as const] : [])));
  const uses = new Map<string, number>();
  for (const label of labels.values()) uses.set(label, (uses.get(label) ?? 0) + 1);
  return (name) => {
    const { factor, column = factor, level } = PLAIN_NAME.exec(name)?.groups ?? {};
    const label = column && labels.get(column.replaceAll("`", ""));
    if (!label || uses.get(label) !== 1) return undefined;
    return level === undefined ? label : `${label}: ${level}`;
  };
}
