// One regression as a table and as CSV.
import type { Table } from "../../data/table.ts";
import type { Regression } from "../../engine/regression-result.ts";
import { errorsInWords } from "../error-words.ts";
import { formatInterval, formatNumber, formatPercent, formatPValue, NO_VALUE } from "../format.ts";
import {
  fitInWords,
  isLargeTerm,
  regressionCautions,
  standardErrorsInWords,
  unfolded,
  variableLabels,
} from "../regression-words.ts";
import { counted, listed } from "../grammar.ts";
import { toCsv, type TextTable } from "./text-table.ts";

export const ARBITRARY = "Its value depends on which collinear column was dropped, so it supports no conclusion.";

function remarksOn(regression: Regression, folded: Regression["terms"]): string[] {
  const { terms, effects, errors, coefficients } = regression;
  const sentence = (opening: string, items: string[]): string[] =>
    items.length > 0 ? [`${opening}: ${listed(items)}.`] : [];
  const bases = terms.filter((term) => term.base !== null && !folded.includes(term));
  return [
    `${fitInWords(regression)}.`,
    ...(errors.kind === "independent" ? [] : [`The errors are ${errorsInWords(errors)}.`]),
    ...regressionCautions(regression),
    ...sentence(
      "Fixed effects",
      effects.map(({ name, levels }) => `${name} (${counted(levels, "level")})`),
    ),
    ...sentence(
      "Not shown",
      folded.map(({ name, count }) => `${name} (${counted(count, "coefficient")})`),
    ),
    ...sentence(
      "Base levels",
      bases.map(({ name, base }) => `${base} for ${name}`),
    ),
    ...(coefficients.some(({ arbitrary }) => arbitrary) ? [`† ${ARBITRARY}`] : []),
  ];
}

/** `table` supplies the variables' labels. Large factors are left out unless `everyLevel` is set. */
export function regressionTable(
  regression: Regression,
  options: { table?: Table; everyLevel?: boolean } = {},
): TextTable {
  const { response, alpha } = regression;
  const folded = options.everyLevel ? [] : regression.terms.filter(isLargeTerm);
  const shown = unfolded(regression, folded);
  const labelOf = variableLabels(options.table);
  const hasLabels = shown.some(({ name }) => labelOf(name));
  const hasOwnDegrees = regression.standardErrors.reference === "satterthwaite";
  const figures = [
    "Estimate",
    "Std. error",
    "t",
    ...(hasOwnDegrees ? ["Degrees"] : []),
    "p-value",
    `${formatPercent(1 - alpha)} interval`,
  ];
  return {
    caption: `Regression of ${response}${labelOf(response) ? ` (${labelOf(response)})` : ""}. Standard errors: ${standardErrorsInWords(regression)}`,
    columns: [
      { header: "Coefficient" },
      ...(hasLabels ? [{ header: "Label" }] : []),
      ...figures.map((header) => ({ header, numeric: true })),
    ],
    rows: shown.map((one) => {
      const inference = [
        formatNumber(one.standardError),
        formatNumber(one.statistic, 3),
        ...(hasOwnDegrees ? [formatNumber(one.degrees, 3)] : []),
        formatPValue(one.pValue, alpha),
        formatInterval(one),
      ];
      return [
        one.name + (one.arbitrary ? " †" : ""),
        ...(hasLabels ? [labelOf(one.name) ?? ""] : []),
        formatNumber(one.estimate, 6),
        ...(one.arbitrary ? inference.map(() => NO_VALUE) : inference),
      ];
    }),
    remarks: remarksOn(regression, folded),
  };
}

/** A row for each coefficient, with every digit. */
export function regressionCsv({ coefficients }: Regression): string {
  return toCsv([
    ["coefficient", "estimate", "standard_error", "t", "degrees", "p_value", "lower", "upper", "remark"],
    ...coefficients.map(({ name, estimate, standardError, statistic, degrees, pValue, lower, upper, arbitrary }) => [
      name,
      estimate,
      standardError,
      statistic,
      degrees,
      pValue,
      lower,
      upper,
      arbitrary && ARBITRARY,
    ]),
  ]);
}
