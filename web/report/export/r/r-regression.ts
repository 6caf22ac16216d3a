// The lines of an R script that print the regression table and the fit's statistics beside manyreg's.
import type { Regression } from "../../../engine/regression-result.ts";
import {
  CLASSICAL,
  covarianceLines,
  robustCovariance,
  type CovarianceSetting,
  type RCovariance,
} from "./r-covariance.ts";
import { OWN_FIT } from "./r-estimators.ts";
import type { FitPlan } from "./r-fit.ts";
import { instrumentTestLines } from "./r-instruments.ts";
import { jackknifeWays } from "./r-jackknife.ts";
import { rValue, rVector } from "./r-syntax.ts";

const CENTRED_ROW = `std_error[shown == special] <- score$std_error(estimates[special])
degrees <- ifelse(shown == special & is.finite(degrees), score$degrees, degrees)`;

/** They define std_error and degrees. Nothing where the script cannot. */
function errorLines(
  { standardErrors, alpha }: Regression,
  plan: FitPlan,
  setting: CovarianceSetting,
): string[] | undefined {
  const { method, reference } = standardErrors;
  if (method === "jackknife") {
    const isImputed = plan.estimator === "imputation";
    if (!plan.isDense || (plan.estimator && !isImputed)) return undefined;
    const ways = jackknifeWays(standardErrors, setting.spec);
    return [
      ...(isImputed ? [OWN_FIT] : []),
      `found <- sapply(shown, function(j) jackknife_of(${isImputed ? "own_fit(j)" : "fit"}, diag(m)[, j], ${ways}, ${rValue(alpha)}))`,
      "std_error <- found[1, ]",
      "degrees <- found[2, ]",
    ];
  }
  const covariance: RCovariance | undefined =
    method === "robust" ? robustCovariance(standardErrors, setting) : { matrix: CLASSICAL, degrees: "d" };
  if (!covariance) return undefined;
  const ownDegrees = "apply(diag(length(b)), 1, function(row) satterthwaite(t(row)))";
  return [
    `std_error <- sqrt(pmax(${covariance.variances ?? `diag(${covariance.matrix})`}, 0))`,
    `degrees <- ${reference === "satterthwaite" ? ownDegrees : reference === "normal" ? "Inf" : covariance.degrees}`,
    ...(plan.estimator === "centred" ? [CENTRED_ROW] : []),
  ];
}

function tableLines(regression: Regression, plan: FitPlan, setting: CovarianceSetting): string[] {
  const { alpha } = regression;
  const shown = plan.shown.map((place) => regression.coefficients[place]!);
  const errors = errorLines(regression, plan, setting);
  const names = rVector(shown.map(({ name }) => name));
  if (shown.length === 0) return [];
  if (!errors)
    return [
      `# Not computed here: ${plan.isDense ? "jackknife standard errors beside instruments" : "standard errors that need the leverages"}.`,
      `print(setNames(b, ${names}), digits = 10)`,
    ];
  return [
    ...errors,
    `margin <- qt(${rValue(alpha / 2)}, degrees, lower.tail = FALSE) * std_error`,
    "results <- cbind(",
    "  estimate = b, std_error, t = b / std_error, degrees, lower = b - margin, upper = b + margin,",
    "  p_value = 2 * pt(-abs(b / std_error), degrees),",
    `  manyreg_std_error = ${rVector(
      shown.map(({ standardError }) => standardError),
      "    ",
    )},`,
    `  manyreg_p_value = ${rVector(
      shown.map(({ pValue }) => pValue),
      "    ",
    )}`,
    ")",
    `rownames(results) <- ${names}`,
    "print(results, digits = 7)",
  ];
}

function fitStatisticLines(regression: Regression, hasEffects: boolean): string[] {
  const rows = [
    `  r_squared = c(1 - rss / tss, ${rValue(regression.rSquared)})`,
    `  adjusted_r_squared = c(1 - rss / d / (tss / (n - centred)), ${rValue(regression.adjustedRSquared)})`,
    ...(hasEffects
      ? [`  within_r_squared = c(1 - rss / sum(residuals_on(D)^2), ${rValue(regression.withinRSquared)})`]
      : []),
    `  residual_standard_error = c(sqrt(rss / d), ${rValue(regression.residualStandardError)})`,
    `  n = c(n, ${regression.n})`,
  ];
  return [
    `centred <- ${hasEffects ? "1" : 'attr(model, "intercept")'}`,
    "tss <- sum((root_weight * (y - centred * weighted.mean(y, root_weight^2)))^2)",
    "if (m == centred) tss <- rss # a constant alone explains exactly nothing",
    "statistics <- rbind(",
    rows.join(",\n"),
    ")",
    'colnames(statistics) <- c("R", "manyreg")',
    "print(statistics, digits = 10)",
  ];
}

export function regressionSections(regression: Regression, plan: FitPlan, setting: CovarianceSetting): string[][] {
  const table = tableLines(regression, plan, setting);
  const instruments = instrumentTestLines(regression, setting);
  return [
    covarianceLines([...table, ...instruments].join("\n"), regression.errors),
    table,
    fitStatisticLines(regression, setting.hasEffects),
    instruments,
  ];
}
