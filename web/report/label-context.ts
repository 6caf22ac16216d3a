import type { Interval, Report, TestResult } from "../engine/report.ts";
import { formatP, intervalLabel, testLabel } from "./format.ts";

export interface Wording {
  testLabel: (test: TestResult) => string;
  intervalLabel: (interval: Interval) => string;
  formatP: (test: TestResult) => string;
  /** "p = 0.081" or "p < 1/9,999"; empty without a p-value. */
  pInWords: (test: TestResult) => string;
}

/** Labels and p-values as this report needs them: defaults differ with the errors' structure, and rounding must respect α. */
export function wordingFor({ errors, alpha }: Pick<Report, "errors" | "alpha">): Wording {
  return {
    testLabel: (test) => testLabel(test, errors.kind),
    intervalLabel: (interval) => intervalLabel(interval, errors.kind),
    formatP: (test) => formatP(test, alpha),
    pInWords: (test) => (test.pValue === null ? "" : `p = ${formatP(test, alpha)}`.replace("= <", "<")),
  };
}
