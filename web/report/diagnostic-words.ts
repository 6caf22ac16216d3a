// Each diagnostic with a sentence on what it means for this analysis. The thresholds only choose the wording.
import { MANY, variancesLookUnequal } from "../engine/guidance.ts";
import type { Report } from "../engine/report.ts";
import { carriersInWords, unitNoun } from "./error-words.ts";
import { formatCount, formatPercent, formatPValue } from "./format.ts";
import { isFewClusters } from "./report-words.ts";
import { counted, listed } from "./grammar.ts";

type Clusters = NonNullable<Report["diagnostics"]["clusters"]>;

export interface Diagnosis {
  name: string;
  figures: string;
  meaning: string;
}

const HIGH_LEVERAGE = 0.5;
const NOTABLE_SHRINKAGE = 0.98;
const NOTABLE_SKEW = 0.1;

const short = (value: number): string =>
  (Math.abs(value) < 1e-9 ? "0" : String(Number(value.toPrecision(3)))).replace(/^-/, "−");

function ratios({ diagnostics: { regressorRatio, restrictionRatio, lambda } }: Report): Diagnosis {
  let meaning = "The regressors are few for the number of rows, so the corrections change little.";
  if (regressorRatio > MANY) meaning = "The regressors are many for the number of rows, which distorts LR and LM.";
  if (restrictionRatio > MANY)
    meaning =
      "The restrictions are many for the number of rows. The χ² limit behind Wald, LR and LM fails here, and robust Wald statistics lose their reliability or their power.";
  const figures = `m/n = ${short(regressorRatio)}, r/n = ${short(restrictionRatio)}, λ = ${short(lambda)}`;
  return { name: "Many regressors?", figures, meaning };
}

function leverage({ diagnostics: { leverage, restrictedLeverage } }: Report): Diagnosis {
  const high = leverage.highest.filter((row) => row.leverage > Math.min(2 * leverage.mean, 0.99));
  const rows = `${high.length === 1 ? "Row" : "Rows"} ${listed(high.slice(0, 5).map(({ row }) => String(row)))}`;
  const uneven =
    high.length > 0 ? `${rows} ${high.length === 1 ? "pulls" : "pull"} hardest on the fit.` : "No row stands out.";
  const level =
    leverage.max > HIGH_LEVERAGE
      ? "With leverage this high, residuals understate the errors, and robust standard errors are unreliable."
      : "Leverage is low enough for the residuals to stand in for the errors.";
  const figures = `mean ${short(leverage.mean)}, largest ${short(leverage.max)}; under the null ${short(restrictedLeverage.max)}`;
  return { name: "Leverage", figures, meaning: `${uneven} ${level}` };
}

function support(report: Report): Diagnosis {
  const { effectiveUnits, units, testableShare } = report.diagnostics.support;
  const noun = unitNoun(report);
  const share = testableShare === null ? "" : `; testable share ${testableShare.toFixed(2)}`;
  const figures = `${short(effectiveUnits)} effective ${noun}s of ${formatCount(units)}${share}`;
  const meaning =
    report.lead.unavailable ??
    `The hypothesis rests on ${carriersInWords(report)}. That number, not the whole count, decides how well a robust test works.`;
  return { name: "Who carries the hypothesis?", figures, meaning };
}

/** It needs no hypothesis. */
export function variancesInWords(report: {
  diagnostics: Pick<Report["diagnostics"], "koenker" | "regressorRatio">;
}): Diagnosis | null {
  const { koenker, regressorRatio } = report.diagnostics;
  if (!koenker) return null;
  const weak = regressorRatio > MANY ? " With many regressors this test is itself only a rough guide." : "";
  const finding = variancesLookUnequal(report)
    ? "The error variance seems to change with the regressors, so tests that assume equal variances are in doubt."
    : "No sign that the error variance changes with the regressors, which does not show that it is constant.";
  const figures = `χ²(${koenker.degrees}) = ${short(koenker.statistic)}, p-value ${formatPValue(koenker.pValue)}`;
  return { name: "Unequal variances? (Koenker)", figures, meaning: finding + weak };
}

function tails({ diagnostics: { calhoun } }: Report): Diagnosis | null {
  if (!calhoun) return null;
  const meaning =
    calhoun.v < NOTABLE_SHRINKAGE
      ? `Heavy tails and uneven leverage together spread F more than its table allows. Calhoun’s test shrinks F − 1 by ${formatPercent(1 - calhoun.v)}.`
      : "F is disturbed only by heavy tails and uneven leverage together. Here it needs little or no correction for them.";
  const figures = `excess kurtosis ${short(calhoun.kurtosis)}, imbalance ${short(calhoun.imbalance)}, v = ${short(calhoun.v)}`;
  return { name: "Heavy tails? (Calhoun)", figures, meaning };
}

function misspecification({ diagnostics: { misspecification: terms }, errors }: Report): Diagnosis | null {
  if (!terms || errors.kind !== "independent") return null; // the expansion is for independent rows
  const isNotable = Math.max(Math.abs(terms.missedMean), Math.abs(terms.missedThirdCumulant)) > NOTABLE_SKEW;
  const meaning = isNotable
    ? "The robust t is shifted or skewed in a way that no wild bootstrap reproduces, as happens when the mean has the wrong form. Look for curves in the partial residuals."
    : "Little of the robust t’s shift and skew is of the kind that a wrong mean causes and no wild bootstrap reproduces.";
  const moments = `t’s mean ${short(terms.tMean)} (missed: ${short(terms.missedMean)}), third cumulant ${short(terms.tThirdCumulant)} (missed: ${short(terms.missedThirdCumulant)})`;
  const figures = `${moments}; σ² = ${short(terms.sigma2)}, κ = ${short(terms.kappa)}, γ₁ = ${short(terms.gamma1)}`;
  return { name: "Wrong mean? (Kline and Santos)", figures, meaning };
}

function wildError({ diagnostics: { designMeasures: measures }, errors, alpha }: Report): Diagnosis | null {
  if (!measures || errors.kind !== "independent") return null; // the expansion is for independent rows
  const { rademacher, mammen } = measures.predictedError;
  const figures = `C = ${short(measures.c)}, D = ${short(measures.d)}, ΣEF = ${short(measures.efRestricted)} restricted, ${short(measures.efUnrestricted)} unrestricted`;
  const misses = [
    ...(rademacher === null ? [] : [`by ${short(100 * rademacher)} percentage points with Rademacher weights`]),
    ...(mammen === null ? [] : [`by ${short(100 * mammen)} percentage points with Mammen’s weights`]),
  ];
  const meaning =
    misses.length > 0
      ? `A lower-tail wild test is predicted to miss its ${formatPercent(alpha)} level ${misses.join(", and ")}.`
      : "The design is too uneven for their approximation to predict the error. The design check measures it.";
  return { name: "Wild bootstrap’s error (Davidson and Flachaire)", figures, meaning };
}

export function clusterSizesInWords({ count, smallest, median, largest }: Clusters): string {
  const sizes =
    smallest === largest
      ? `${counted(largest, "row")} each`
      : `${formatCount(smallest)} to ${formatCount(largest)} rows, median ${formatCount(median)}`;
  return `${counted(count, "cluster")} of ${sizes}`;
}

function clustering({ diagnostics: { clusters }, notes }: Report): Diagnosis | null {
  if (!clusters) return null;
  const uneven = clusters.largest > 5 * clusters.median;
  const sizes = uneven
    ? "Their sizes differ widely, which makes the robust Wald test reject too often."
    : "No cluster is much larger than the rest.";
  const meaning = [sizes, ...notes.filter(isFewClusters).map(({ message }) => message)].join(" ");
  return { name: "Clusters", figures: clusterSizesInWords(clusters), meaning };
}

export function diagnosticsInWords(report: Report): Diagnosis[] {
  return [ratios, clustering, support, leverage, variancesInWords, tails, misspecification, wildError].flatMap(
    (describe) => describe(report) ?? [],
  );
}
