// The public functions whose results hold sentences: the engine's codes and numbers, put in words.
import type { Table } from "./data/table.ts";
import { runAnalysis, type AnalyzeOptions } from "./engine/analyze.ts";
import { runDesignCheck, type DesignCheckOptions } from "./engine/check-design.ts";
import type { DesignCheck } from "./engine/experiment.ts";
import type { Report } from "./engine/report.ts";
import type { Spec } from "./engine/spec.ts";
import { reportInWords } from "./report/report-words.ts";
import { designCheckInWords } from "./report/verdicts.ts";

export function analyze(table: Table, spec: Spec, options: AnalyzeOptions = {}): Promise<Report> {
  return runAnalysis(table, spec, options, reportInWords);
}

export function checkDesign(table: Table, spec: Spec, options: DesignCheckOptions = {}): Promise<DesignCheck> {
  return runDesignCheck(table, spec, options, designCheckInWords);
}
