// Experiments and design checks in words and tables.
import type { DesignCheck, Experiment, ExperimentResult } from "../../engine/experiment.ts";
import { formatCount, formatPercent, intervalLabel, NO_VALUE, testLabel } from "../format.ts";
import { verdictLines } from "../verdicts.ts";
import type { TextTable } from "./text-table.ts";

const LAWS: Record<string, string> = {
  t1: "Cauchy",
  chi2: "χ²(2)",
  gregory: "Gregory’s correlated uniform",
  "davidson-flachaire": "Davidson and Flachaire’s ten-row",
};
export const lawName = (law: string): string => LAWS[law] ?? law.replace(/^t(\d.*)$/, "t($1)");

export const VARIANCES = {
  mackinnon: "(sum of the row)^γ",
  calhoun: "1 + a regressor’s CDF",
  gregory: "¼ + (x₂ + 2.5)²",
  "davidson-flachaire": "|x₁|",
} as const;

/** `varied` is a setting that changes from row to row, and so has no one value to state. */
export function describeExperiment(experiment: Experiment, varied = ""): string {
  const {
    regressors = "normal",
    errors = "normal",
    variance = "mackinnon",
    gamma = 0,
    delta = 0,
    curvature = 0,
  } = experiment;
  const value = (name: string, symbol: string, number: number): string =>
    name === varied ? `varying ${symbol}` : `${symbol} = ${number}`;
  const equal = variance === "mackinnon" && gamma === 0 && varied !== "gamma";
  const spread = equal
    ? "one variance"
    : `a standard deviation of ${VARIANCES[variance]}${variance === "mackinnon" ? `, ${value("gamma", "γ", gamma)}` : ""}`;
  const drawn = experiment.fixedRegressors ? "drawn once" : "redrawn in each sample";
  const redrawn = regressors === "davidson-flachaire" ? "fixed" : drawn;
  const { n, m, r } = experiment;
  return [
    ...(["n", "m", "r", "size"].includes(varied) ? [] : [`n = ${formatCount(n)}, m = ${m}, r = ${r}.`]),
    `${lawName(regressors).replace(/^[nl]/, (letter) => letter.toUpperCase())} regressors, ${redrawn}; ${lawName(errors)} errors with ${spread}.`,
    delta === 0 && varied !== "delta"
      ? "The null is true."
      : `Each tested coefficient is δ/r^¾, with ${value("delta", "δ", delta)}.`,
    ...(curvature !== 0 || varied === "curvature"
      ? [`The true mean is not linear: ${value("curvature", "curvature", curvature)}.`]
      : []),
  ].join(" ");
}

const percent = (share: number | null | undefined): string => formatPercent(share, 2);

export function experimentTables(result: ExperimentResult): TextTable[] {
  const { tests, intervals, samples, alpha } = result;
  const numeric = (...headers: string[]): TextTable["columns"] => headers.map((header) => ({ header, numeric: true }));
  const tables: TextTable[] = [
    {
      caption: `Rejection rates at ${formatPercent(alpha)} in ${formatCount(samples)} samples`,
      columns: [{ header: "Test" }, ...numeric("Rejected", "Standard error", "Exact size")],
      rows: tests.map((test) => [
        testLabel(test),
        ...[test.rejectionRate, test.standardError, test.exactSize].map(percent),
      ]),
      remarks: tests.flatMap((test) => (test.unavailable ? [`${testLabel(test)}: ${test.unavailable}`] : [])),
    },
    {
      caption: `Coverage of ${formatPercent(1 - alpha)} intervals in ${formatCount(samples)} samples`,
      columns: [{ header: "Interval" }, ...numeric("Covered", "Standard error")],
      rows: intervals.map((one) => [intervalLabel(one), percent(one.coverage), percent(one.standardError)]),
    },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

export function designCheckTable(check: DesignCheck): TextTable {
  const { scenarios, samples, alpha } = check;
  const errors = scenarios.flatMap(({ tests }) => tests.map(({ standardError }) => standardError ?? 0));
  return {
    caption: `Design check: rejection rates at ${formatPercent(alpha)}, in ${formatCount(samples)} samples for each case`,
    columns: [{ header: "Test" }, ...scenarios.map(({ name }) => ({ header: name, numeric: true }))],
    rows: (scenarios[0]?.tests ?? []).map((test, at) => [
      testLabel(test, check.errors.kind),
      ...scenarios.map(({ tests }) => (tests[at] ? formatPercent(tests[at].rejectionRate, 1) : NO_VALUE)),
    ]),
    remarks: [
      ...scenarios.map(({ name, label }) => `${name}: ${label}.`),
      `No standard error exceeds ${formatPercent(Math.max(0, ...errors), 1)}.`,
      ...verdictLines(check),
    ],
  };
}
