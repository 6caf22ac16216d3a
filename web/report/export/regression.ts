// One regression as a table and as CSV.
import type { Table } from "../../data/table.ts";
import type { Regression, RegressionCoefficient } from "../../engine/regression-result.ts";
import { ARBITRARY, doubtRemarks, rowCautions } from "../cautions.ts";
import { errorsInWords } from "../error-words.ts";
import { formatInterval, formatNumber, formatPercent, formatPValue, NO_VALUE } from "../format.ts";
import {
  fitInWords,
  isLargeTerm,
  regressionCautions,
  standardErrorsInWords,
  unfolded,
  variableLabels,
  showsOverallTest,
} from "../regression-words.ts";
import { counted, listed } from "../grammar.ts";
import { estimatorName, instrumentLines } from "../instrument-words.ts";
import { pEquals, writtenF } from "../statistic-words.ts";
import { toCsv, type CsvValue, type TextTable } from "./text-table.ts";

const cautionOn = ({ arbitrary, caution }: RegressionCoefficient): string | undefined =>
  arbitrary ? ARBITRARY : caution;

function overallTest({ f, alpha, coefficients }: Regression): string[] {
  const but = coefficients[0]?.name === "(Intercept)" ? " but the intercept" : "";
  return f ? [`That all coefficients${but} are zero: ${writtenF(f)}, ${pEquals(f.pValue, alpha)}.`] : [];
}

function remarksOn(regression: Regression, folded: Regression["terms"]): string[] {
  const { terms, effects, errors } = regression;
  const sentence = (opening: string, items: string[]): string[] =>
    items.length > 0 ? [`${opening}: ${listed(items)}.`] : [];
  const bases = terms.filter((term) => term.base !== null && !folded.includes(term));
  const marked = unfolded(regression, folded).map((row) => ({ name: row.name, caution: cautionOn(row) }));
  return [
    ...doubtRemarks(regression),
    ...rowCautions(marked).map((line) => `† ${line}`),
    `${fitInWords(regression)}.`,
    ...(showsOverallTest(regression) ? overallTest(regression) : []),
    ...instrumentLines(regression),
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
  const { method, reference } = regression.standardErrors;
  const hasOwnDegrees = reference === "satterthwaite" || method === "jackknife";
  const estimator = estimatorName(regression);
  const figures = [
    "Estimate",
    "Std. error",
    "t",
    ...(hasOwnDegrees ? ["Degrees"] : []),
    "p-value",
    `${formatPercent(1 - alpha)} interval`,
  ];
  return {
    caption: `Regression of ${response}${labelOf(response) ? ` (${labelOf(response)})` : ""}. ${estimator ? `Estimator: ${estimator}. ` : ""}Standard errors: ${standardErrorsInWords(regression)}`,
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
        one.name + (cautionOn(one) ? " †" : ""),
        ...(hasLabels ? [labelOf(one.name) ?? ""] : []),
        formatNumber(one.estimate, 6),
        ...(one.arbitrary ? inference.map(() => NO_VALUE) : inference),
      ];
    }),
    remarks: remarksOn(regression, folded),
  };
}

const CSV_HEADER = ["coefficient", "estimate", "standard_error", "t", "degrees", "p_value", "lower", "upper", "remark"];
const CHECK_HEADER = ["standard_error", "degrees", "p_value", "adjusted_p_value", "lower", "upper"];

/** A row for each coefficient, with every digit. A doubt is in each row's remark, so that no excerpt loses it. */
export function regressionCsv(regression: Regression): string {
  const { coefficients } = regression;
  const doubts = doubtRemarks(regression);
  const hasChecks = coefficients.some(({ check }) => check);
  const header = [...CSV_HEADER, ...(hasChecks ? CHECK_HEADER.map((name) => `check_${name}`) : [])];
  const lineOf = (row: RegressionCoefficient): CsvValue[] => {
    const { name, estimate, standardError, statistic, degrees, pValue, lower, upper, check } = row;
    const caution = row.arbitrary ? ARBITRARY : row.caution && `† ${row.caution}`;
    const remark = [caution, ...doubts].filter(Boolean).join(" ");
    const checked = [
      check?.standardError,
      check?.degrees,
      check?.pValue,
      check?.adjustedPValue,
      check?.lower,
      check?.upper,
    ];
    return [
      name,
      estimate,
      standardError,
      statistic,
      degrees,
      pValue,
      lower,
      upper,
      remark,
      ...(hasChecks ? checked : []),
    ];
  };
  const estimator = estimatorName(regression);
  const remarks = [...(estimator ? [`Estimator: ${estimator}.`] : []), ...instrumentLines(regression)];
  return toCsv([
    header,
    ...coefficients.map(lineOf),
    ...remarks.map((remark) => header.map((name) => (name === "remark" ? remark : null))),
  ]);
}
