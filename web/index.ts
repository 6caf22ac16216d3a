// The public API. The page and the command line also use the catalogue, the validation and the words behind it.
export { InputError } from "./common/input-error.ts";
export type { Note } from "./common/note.ts";
export { readTable, type ReadOptions, type ReadSettings, type TableSource } from "./data/read-table.ts";
export type { RowRange } from "./data/row-ranges.ts";
export type * from "./data/table.ts";

export { analyze, checkDesign, regress } from "./api.ts";
export type { AnalyzeOptions } from "./engine/analyze.ts";
export { createCache, type Cache } from "./engine/cache.ts";
export { DEFAULT_TESTS, INTERVALS, TESTS } from "./engine/catalogue.ts";
export type { DesignCheckOptions } from "./engine/check-design.ts";
export { describe, type DescribeOptions } from "./engine/describe.ts";
export type {
  ColumnSummary,
  DescribeSpec,
  Description,
  NumberSummary,
  Scatter,
  TextSummary,
} from "./engine/description.ts";
export { fittedValues, outlineModel, plotData, type FittedValues, type PlotOptions } from "./engine/inspect.ts";
export type { RegressOptions } from "./engine/regress.ts";
export type { Doubt, DoubtCode } from "./engine/doubts/doubt.ts";
export { simulate, theory } from "./engine/simulate.ts";
export type * from "./engine/experiment.ts";
export type { ErrorKind, ErrorStructure } from "./engine/error-structure.ts";
export type * from "./engine/regression-result.ts";
export type * from "./engine/report.ts";
export type { TestedModel as Design } from "./engine/report.ts";
export type * from "./engine/spec.ts";

export { answerInWords, type Answer, type Finding } from "./report/answer.ts";
export * from "./report/export/index.ts";
export { keepModel, withTests, type KeepOptions, type ModelColumn } from "./report/model-column.ts";
export { readSettings, writeSettings, type Settings } from "./report/settings.ts";
