// The lines of an R script that print the regression table and the fit's statistics beside manyreg's.
import type { Regression } from "../../engine/regression-result.ts";
import { CLASSICAL, covarianceLines, robustCovariance, type CovarianceSetting } from "./r-covariance.ts";
import type { FitPlan } from "./r-fit.ts";
import { rValue, rVector } from "./r-syntax.ts";

function tableLines(regression: Regression, plan: FitPlan, setting: CovarianceSetting): string[] {
  const { standardErrors, alpha } = regression;
  const shown = plan.shown.map((place) => regression.coefficients[place]!);
  const covariance =
    standardErrors.method === "robust"
      ? robustCovariance(standardErrors, setting)
      : { matrix: CLASSICAL, degrees: "d" };
  const names = rVector(shown.map(({ name }) => name));
  if (shown.length === 0) return [];
  if (!covariance)
    return [
      "# Not computed here: standard errors that need the leverages.",
      `print(setNames(b, ${names}), digits = 10)`,
    ];
  const ownDegrees = "apply(diag(length(b)), 1, function(row) satterthwaite(t(row)))";
  const { reference } = standardErrors;
  return [
    `std_error <- sqrt(pmax(diag(${covariance.matrix}), 0))`,
    `degrees <- ${reference === "satterthwaite" ? ownDegrees : reference === "normal" ? "Inf" : covariance.degrees}`,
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
    "statistics <- rbind(",
    rows.join(",\n"),
    ")",
    'colnames(statistics) <- c("R", "manyreg")',
    "print(statistics, digits = 10)",
  ];
}

export function regressionSections(regression: Regression, plan: FitPlan, setting: CovarianceSetting): string[][] {
  const table = tableLines(regression, plan, setting);
  return [
    covarianceLines(table.join("\n"), regression.errors),
    table,
    fitStatisticLines(regression, setting.hasEffects),
  ];
}
