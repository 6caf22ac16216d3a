// The public functions whose results hold sentences: the engine's codes and numbers, put in words.
import type { Table } from "./data/table.ts";
import { runAnalysis, type AnalyzeOptions } from "./engine/analyze.ts";
import { runDesignCheck, type DesignCheckOptions } from "./engine/check-design.ts";
import type { DesignCheck } from "./engine/experiment.ts";
import type { Report } from "./engine/report.ts";
import { runRegression, type RegressOptions } from "./engine/regress.ts";
import type { Regression } from "./engine/regression-result.ts";
import type { RegressionSpec, Spec } from "./engine/spec.ts";
import { regressionInWords } from "./report/check-words.ts";
import { reportInWords } from "./report/report-words.ts";
import { designCheckInWords } from "./report/verdicts.ts";

export function analyze(table: Table, spec: Spec, options: AnalyzeOptions = {}): Promise<Report> {
  return runAnalysis(table, spec, options, reportInWords);
}

export function regress(table: Table, spec: RegressionSpec, options: RegressOptions = {}): Promise<Regression> {
  return runRegression(table, spec, options, regressionInWords);
}

export function checkDesign(table: Table, spec: Spec, options: DesignCheckOptions = {}): Promise<DesignCheck> {
  return runDesignCheck(table, spec, options, designCheckInWords);
}
