// One regression in full, or several side by side as a paper prints them.
import { InputError } from "../common/input-error.ts";
import type { Table } from "../data/table.ts";
import type { Regression } from "../engine/regression-result.ts";
import type { Report } from "../engine/report.ts";
import type { RegressionSpec, Spec } from "../engine/spec.ts";
import { checkRegressionSpec, checkSpec } from "../engine/validation.ts";
import { analyze, createCache, keepModel, regress, withTests } from "../index.ts";
import { methodsParagraph, modelTableCsv, regressionCsv } from "../report/export/index.ts";
import { modelTable } from "../report/export/model-table.ts";
import { regressionTable } from "../report/export/regression.ts";
import { intervalsTable } from "../report/export/results.ts";
import { toJson, type TextTable } from "../report/export/text-table.ts";
import type { Settings } from "../report/settings.ts";
import { listed } from "../report/grammar.ts";
import { chosenFormat, given, numberFlag, usageError, type Invocation } from "./arguments.ts";
import { DATA_FORMATS, dataPath, forR, loadTable, withPlace, type DataFormat } from "./data-command.ts";
import { doubtText } from "./doubt-text.ts";
import { loadSettings } from "./files.ts";
import type { Flags } from "./flags.ts";
import { commonSettings, intervalFlags, missing, regressionSpecOf, withModelFlags } from "./spec-flags.ts";
import { printDoubts, printNotes, renderTables, TABLE_FORMATS, withProgress } from "./terminal.ts";

interface Request {
  spec: RegressionSpec;
  /** One for each hypothesis. */
  analyses: Spec[];
}

interface Result {
  spec: RegressionSpec;
  regression: Regression;
  reports: { hypothesis: string; report: Report }[];
  /** The hypotheses that name something that this model lacks. */
  lacking: Map<string, unknown>;
}

function withIntervals(spec: RegressionSpec, flags: Flags): RegressionSpec {
  const intervals = intervalFlags(flags);
  const [draws, seed] = [numberFlag(flags, "draws"), numberFlag(flags, "seed")];
  return intervals ? checkRegressionSpec({ ...spec, intervals, ...given({ draws, seed }) }) : spec;
}

function requestsFrom(flags: Flags, saved: Settings): Request[] {
  const models = flags.model ?? (saved.spec && [saved.spec.model]);
  if (!models) throw missing("model");
  return models.map((model) => {
    const shared = { ...withModelFlags(flags, saved.spec), ...commonSettings(flags), model };
    return {
      spec: withIntervals(regressionSpecOf(shared, flags, saved), flags),
      analyses: (flags.hypothesis ?? []).map((hypothesis) =>
        checkSpec({ ...shared, hypothesis, tests: [], intervals: [], leading: true }),
      ),
    };
  });
}

const isPaperLayout = (flags: Flags, models: number): boolean => !!flags.paper || !!flags.hypothesis || models > 1;

function checkCombination(flags: Flags, format: DataFormat, models: number): void {
  const forTests = (["draws", "seed"] as const).find((name) => flags[name] !== undefined);
  if (forTests && !flags.hypothesis && !flags.interval)
    throw usageError(`--${forTests} needs --hypothesis or --interval.`);
  if (
    flags.interval &&
    format !== "json" &&
    (isPaperLayout(flags, models) || !TABLE_FORMATS.some((name) => name === format))
  )
    throw usageError(
      "--interval is printed under one regression as text, Markdown, LaTeX or HTML. Otherwise use --json.",
    );
  const forPaper = (["digits", "no-stars"] as const).find((name) => flags[name] !== undefined);
  if (forPaper && !isPaperLayout(flags, models)) throw usageError(`--${forPaper} needs --paper, or several models.`);
  if (["methods", "r", "r-data"].includes(format) && (models > 1 || flags.hypothesis))
    throw usageError(`--format ${format} describes one regression. For a hypothesis, use "manyreg test".`);
  const digits = numberFlag(flags, "digits") ?? 1;
  if (!Number.isInteger(digits) || digits < 1 || digits > 15)
    throw usageError("--digits must be a whole number from 1 to 15.");
}

const prefixOf = (place: number): string => `Model ${place + 1}: `;

const namesWhatModelLacks = (error: unknown): boolean =>
  error instanceof InputError && error.field === "hypothesis" && error.code === "unknown-term";

async function compute(table: Table, { spec, analyses }: Request, prefix: string, workers?: number): Promise<Result> {
  const run = { workers, cache: createCache() };
  const explained = (error: unknown, asked: Partial<Spec>): unknown => {
    const placed = withPlace(error, asked);
    return placed instanceof InputError ? new InputError(placed.code, prefix + placed.message, placed) : placed;
  };
  const regression = await regress(table, spec, run).catch((error: unknown) => {
    throw explained(error, spec);
  });
  const result: Result = { spec, regression, reports: [], lacking: new Map() };
  for (const analysis of analyses) {
    const { hypothesis } = analysis;
    try {
      const report = await withProgress((onProgress) => analyze(table, analysis, { ...run, onProgress }));
      result.reports.push({ hypothesis, report });
    } catch (error) {
      if (!namesWhatModelLacks(error)) throw explained(error, analysis);
      result.lacking.set(hypothesis, explained(error, analysis));
    }
  }
  printNotes([...regression.notes, ...result.reports.flatMap(({ report }) => report.notes)], prefix);
  return result;
}

/** A model may lack a hypothesis's terms, as the first columns of a table often do, but not every model. */
function requireEachTested(hypotheses: string[], results: Result[]): void {
  const untested = hypotheses.find((hypothesis) => results.every(({ lacking }) => lacking.has(hypothesis)));
  if (untested !== undefined) throw results.at(-1)!.lacking.get(untested);
  for (const [place, { lacking }] of results.entries()) {
    const message = `It lacks a term of ${listed([...lacking.keys()].map((text) => `"${text}"`))}, so that is not tested.`;
    if (lacking.size > 0) printNotes([{ code: "not-tested", message }], prefixOf(place));
  }
}

function sideBySide(
  results: Result[],
  table: Table,
  format: Exclude<DataFormat, "methods" | "r" | "r-data">,
  flags: Flags,
): string {
  if (format === "json") return toJson(results.map(({ spec, regression, reports }) => ({ spec, regression, reports })));
  const fold = flags["every-level"] ? [] : undefined;
  const columns = results.map(({ spec, regression, reports }) =>
    reports.reduce(
      (column, { hypothesis, report }) => withTests(column, report, hypothesis),
      keepModel(regression, spec, { table, fold }),
    ),
  );
  if (format === "csv") return modelTableCsv(columns);
  return renderTables(
    [modelTable(columns, { digits: numberFlag(flags, "digits"), stars: !flags["no-stars"] })],
    format,
  );
}

function tablesOf(regression: Regression, table: Table, flags: Flags): TextTable[] {
  const intervals = regression.intervals.length > 0 ? [intervalsTable(regression)] : [];
  return [regressionTable(regression, { table, everyLevel: flags["every-level"] }), ...intervals];
}

/** Of two doubts with one code, a hypothesis's is kept, since its remedy also rewrites the hypothesis. */
function doubtsOf({ spec, regression, reports }: Result, flags: Flags, prefix: string): string[] {
  const doubts = [...regression.doubts, ...reports.flatMap(({ report }) => report.doubts)];
  return [...new Map(doubts.map((doubt) => [doubt.code, doubtText(doubt, spec, flags, prefix)])).values()];
}

export async function regressCommand({ operands, flags }: Invocation): Promise<string> {
  const path = dataPath(operands, 'manyreg regress data.csv --model "y ~ x"');
  const format = chosenFormat(flags, DATA_FORMATS);
  const settings = await Promise.all((flags.spec ?? [undefined]).map(loadSettings));
  const requests = settings.flatMap((saved) => requestsFrom(flags, saved));
  checkCombination(flags, format, requests.length);
  if (new Set(settings.map(({ reading }) => JSON.stringify(reading))).size > 1)
    throw usageError("These settings files read the data in different ways, so they cannot share a table.");
  const workers = numberFlag(flags, "workers");

  const table = await loadTable(path, flags, settings[0]!.reading);
  const results: Result[] = [];
  for (const [place, request] of requests.entries())
    results.push(await compute(table, request, requests.length > 1 ? prefixOf(place) : "", workers));
  requireEachTested(flags.hypothesis ?? [], results);

  const { spec, regression } = results[0]!;
  const doubts = results.flatMap((result, place) => doubtsOf(result, flags, results.length > 1 ? prefixOf(place) : ""));
  if (format === "text" && !isPaperLayout(flags, results.length))
    return [...doubts, renderTables(tablesOf({ ...regression, doubts: [] }, table, flags), format)].join("\n");
  printDoubts(doubts);
  if (format === "methods") return methodsParagraph(regression, spec);
  if (format === "r" || format === "r-data") return forR(format, regression, spec, table, path);
  if (isPaperLayout(flags, results.length)) return sideBySide(results, table, format, flags);
  if (format === "json") return toJson(regression);
  if (format === "csv") return regressionCsv(regression);
  return renderTables(tablesOf(regression, table, flags), format);
}
