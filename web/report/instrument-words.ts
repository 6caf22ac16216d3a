// The estimator of a regression, and the tests of its instruments, each as one plain line.
import { STRONG_FIRST_STAGE } from "../engine/doubts/rules.ts";
import type { Regression } from "../engine/regression-result.ts";
import type { Estimator } from "../engine/spec.ts";
import { formatNumber } from "./format.ts";
import { counted } from "./grammar.ts";
import { pEquals, writtenF } from "./statistic-words.ts";

export const ESTIMATOR_NAMES: Record<Estimator, string> = { "2sls": "2SLS", liml: "LIML", centred: "Centred" };

/** Of the coefficients that att() and event() give. */
export const isImputed = ({ name }: { name: string }): boolean => /^(att|event)\(/.test(name);

/** Nothing for least squares. */
export function estimatorName({ estimator, coefficients }: Regression): string | undefined {
  if (estimator) return ESTIMATOR_NAMES[estimator];
  return coefficients.some(isImputed) ? "Imputation" : undefined;
}

export const overidentificationName = ({ standardErrors }: Regression): string =>
  standardErrors.method === "classical" ? "Sargan’s test" : "Hansen’s J";

/** The first stage of each endogenous regressor, then overidentification and endogeneity, where they exist. */
export function instrumentLines(regression: Regression): string[] {
  const { instruments, alpha } = regression;
  if (!instruments) return [];
  const { count, firstStage, overidentification: spare, endogeneity } = instruments;
  const stages = firstStage.map(({ name, f, effectiveF }) => {
    const opening = `First stage of ${name}, on ${counted(count, "instrument")}:`;
    const classical = `classical F = ${formatNumber(f)}`;
    if (effectiveF === null) return `${opening} ${classical}. The effective F cannot be computed here.`;
    const strength = effectiveF < STRONG_FIRST_STAGE ? `, which is weak (below ${STRONG_FIRST_STAGE})` : "";
    return `${opening} effective F = ${formatNumber(effectiveF)}${strength}; ${classical}.`;
  });
  const agreement =
    spare &&
    `Overidentification, by ${overidentificationName(regression)}: χ²(${spare.degrees}) = ${formatNumber(spare.statistic, 3)}, ${pEquals(spare.pValue, alpha)}. A small p-value says that the instruments disagree.`;
  const difference =
    endogeneity &&
    `Endogeneity, by Wu and Hausman’s test: ${writtenF(endogeneity)}, ${pEquals(endogeneity.pValue, alpha)}. A small p-value says that least squares estimates something else.`;
  return [...stages, agreement, difference].filter((line) => line !== null);
}
