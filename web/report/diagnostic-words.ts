// Each diagnostic with a sentence on what it means for this analysis. The thresholds only choose the wording.
import { MANY, variancesLookUnequal } from "../engine/policy/guidance.ts";
import type { Report } from "../engine/report.ts";
import { carriersInWords, clusterSizesInWords, unitNoun } from "./error-words.ts";
import { formatPercent, formatPValue } from "./format.ts";
import { isFewClusters } from "./report-words.ts";
import { counted, listed } from "./grammar.ts";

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

function ratios({ n, m, r, diagnostics: { regressorRatio, restrictionRatio } }: Report): Diagnosis {
  let meaning = "The regressors are few for the number of rows, so the corrections change little.";
  if (regressorRatio > MANY) meaning = "The regressors are many for the number of rows, which distorts LR and LM.";
  if (restrictionRatio > MANY)
    meaning =
      "The restrictions are many for the number of rows. The usual χ² tables for Wald, LR and LM are wrong here, and tests with robust standard errors lose their reliability or their power.";
  const figures = `${counted(m, "coefficient")} and ${counted(r, "restriction")} for ${counted(n, "row")}`;
  return { name: "Many regressors?", figures, meaning };
}

function leverage({ diagnostics: { leverage } }: Report): Diagnosis {
  if (leverage.max === null)
    return {
      name: "Leverage",
      figures: `mean ${short(leverage.mean)}`,
      meaning: "The fixed effects have too many levels to compute each row’s.",
    };
  const high = leverage.highest.filter((row) => row.leverage > Math.min(2 * leverage.mean, 0.99));
  const rows = `${high.length === 1 ? "Row" : "Rows"} ${listed(high.slice(0, 5).map(({ row }) => String(row)))}`;
  const uneven =
    high.length > 0 ? `${rows} ${high.length === 1 ? "pulls" : "pull"} hardest on the fit.` : "No row stands out.";
  const level =
    leverage.max > HIGH_LEVERAGE
      ? "With leverage this high, residuals understate the errors, and robust standard errors are unreliable."
      : "Leverage is low enough for the residuals to stand in for the errors.";
  const figures = `A row’s leverage is its weight in its own fitted value: ${short(leverage.mean)} on average, and at most ${short(leverage.max)}`;
  return { name: "Leverage", figures, meaning: `${uneven} ${level}` };
}

function support(report: Report): Diagnosis {
  const { effectiveUnits, units, testableShare } = report.diagnostics.support;
  const noun = unitNoun(report);
  const share =
    testableShare === null ? "" : `; ${formatPercent(testableShare, 0)} of the evidence can be told from uneven noise`;
  const figures = `The ${counted(units, noun)} are worth ${short(effectiveUnits)} of equal weight${share}`;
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
  const figures = `Koenker’s version of the Breusch–Pagan test: χ²(${koenker.degrees}) = ${short(koenker.statistic)}, p-value ${formatPValue(koenker.pValue)}`;
  return { name: "Unequal variances?", figures, meaning: finding + weak };
}

function tails({ diagnostics: { calhoun } }: Report): Diagnosis | null {
  if (!calhoun) return null;
  const meaning =
    calhoun.v < NOTABLE_SHRINKAGE
      ? `Large errors are common and leverage is uneven, so F varies more than its table allows. Calhoun’s test moves F ${formatPercent(1 - calhoun.v)} of the way to 1.`
      : "Outliers disturb the F test only where leverage is uneven too. Here it needs little or no correction for them.";
  const figures = `The errors’ excess kurtosis is ${short(calhoun.kurtosis)}; for normal errors it is 0`;
  return { name: "Heavy tails?", figures, meaning };
}

function misspecification({ diagnostics: { misspecification: terms }, errors }: Report): Diagnosis | null {
  if (!terms || errors.kind !== "independent") return null; // the expansion is for independent rows
  const isNotable = Math.max(Math.abs(terms.missedMean), Math.abs(terms.missedThirdCumulant)) > NOTABLE_SKEW;
  const meaning = isNotable
    ? "The t statistic is off centre or lopsided in a way that the wild bootstrap cannot imitate, as happens when a straight line is fitted to a curve. Look for curves in the partial residuals."
    : "There is little sign that a missing curve disturbs this test. That does not show that the model’s form is right.";
  const figures = `By Kline and Santos’s approximation, t is shifted by ${short(terms.tMean)} and skewed by ${short(terms.tThirdCumulant)}, of which the bootstrap misses ${short(terms.missedMean)} and ${short(terms.missedThirdCumulant)}`;
  return { name: "A missing curve?", figures, meaning };
}

function wildError({ diagnostics: { designMeasures: measures }, errors, alpha }: Report): Diagnosis | null {
  if (!measures || errors.kind !== "independent") return null; // the expansion is for independent rows
  const { rademacher, mammen } = measures.predictedError;
  const figures = "By Davidson and Flachaire’s approximation";
  const misses = [
    ...(rademacher === null ? [] : [`by ${short(100 * rademacher)} percentage points with Rademacher weights`]),
    ...(mammen === null ? [] : [`by ${short(100 * mammen)} percentage points with Mammen’s weights`]),
  ];
  const meaning =
    misses.length > 0
      ? `A one-sided wild bootstrap test is predicted to miss its ${formatPercent(alpha)} level ${misses.join(", and ")}.`
      : "The design is too uneven to predict the error. The design check measures it.";
  return { name: "How exact is the wild bootstrap?", figures, meaning };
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
