import type { Table } from "../data/table.ts";
import type { Doubt } from "../engine/doubts/doubt.ts";
import type { DesignCheck } from "../engine/experiment.ts";
import type { Regression } from "../engine/regression-result.ts";
import type { Report } from "../engine/report.ts";
import type { Spec } from "../engine/spec.ts";
import { checkSpec } from "../engine/validation.ts";
import { analyze, checkDesign, createCache, regress } from "../index.ts";
import { designCheckTable } from "../report/export/experiments.ts";
import { methodsParagraph, resultsCsv } from "../report/export/index.ts";
import { regressionTable } from "../report/export/regression.ts";
import { resultsTables, testsTable } from "../report/export/results.ts";
import { toJson } from "../report/export/text-table.ts";
import { answerText, objections } from "./answer-text.ts";
import { chosenFormat, given, numberFlag, usageError, type Invocation } from "./arguments.ts";
import { DATA_FORMATS, dataPath, forR, loadTable, withPlace, type DataFormat } from "./data-command.ts";
import { doubtText } from "./doubt-text.ts";
import { loadSettings } from "./files.ts";
import type { Flags } from "./flags.ts";
import { commonSettings, intervalFlags, missing, regressionSpecOf, withModelFlags } from "./spec-flags.ts";
import { printDoubts, printNotes, renderTables, withProgress } from "./terminal.ts";

function specFrom(flags: Flags, saved: Spec | undefined): Spec {
  const spec = {
    ...withModelFlags(flags, saved),
    ...commonSettings(flags),
    ...given({
      model: flags.model?.[0],
      hypothesis: flags.hypothesis?.[0],
      intervals: intervalFlags(flags),
      leading: flags.leading,
    }),
  };
  if (spec.model === undefined) throw missing("model");
  if (!spec.hypothesis) throw missing("hypothesis");
  return checkSpec({ leading: spec.tests === undefined, ...spec });
}

function checkCombination(flags: Flags, format: DataFormat): void {
  if (flags.samples !== undefined && !flags.check)
    throw usageError("--samples needs --check. For a bootstrap, use --draws.");
  const forTable = (["standard-errors", "every-level"] as const).find((name) => flags[name] !== undefined);
  if (forTable && !flags.coefficients)
    throw usageError(`--${forTable} needs --coefficients. For a test’s options, use --method.`);
  const extra = (["check", "coefficients"] as const).find((name) => flags[name]);
  if (extra && ["csv", "methods", "r", "r-data"].includes(format))
    throw usageError(`--format ${format} has no place for --${extra}.`);
}

interface Findings {
  path: string;
  table: Table;
  spec: Spec;
  report: Report;
  regression?: Regression;
  designCheck?: DesignCheck;
}

function render(
  { path, table, spec, report, regression, designCheck }: Findings,
  format: DataFormat,
  flags: Flags,
): string {
  const doubts = report.doubts.map((doubt) => doubtText(doubt, spec, flags));
  if (format !== "text") printDoubts(doubts);
  if (format === "json") return toJson({ ...report, regression, designCheck });
  if (format === "csv") return resultsCsv(report);
  if (format === "methods") return methodsParagraph(report, spec);
  if (format === "r" || format === "r-data") return forR(format, report, spec, table, path);
  const tables = resultsTables(report);
  if (regression) {
    const isSaidAbove = ({ code }: Doubt): boolean =>
      format === "text" && report.doubts.some((doubt) => doubt.code === code);
    const rest = { ...regression, doubts: regression.doubts.filter((doubt) => !isSaidAbove(doubt)) };
    tables.push(regressionTable(rest, { table, everyLevel: flags["every-level"] }));
  }
  if (designCheck) tables.push(designCheckTable(designCheck));
  if (format !== "text") return renderTables(tables, format);
  // The answer above the table has already said why no test can be trusted, where that is so.
  tables[0] = testsTable(report, objections(report));
  return [answerText(report, doubts, designCheck), renderTables(tables, format)].join("\n");
}

export async function testCommand({ operands, flags }: Invocation): Promise<string> {
  const path = dataPath(operands, "manyreg test data.csv --model … --hypothesis …");
  const format = chosenFormat(flags, DATA_FORMATS);
  checkCombination(flags, format);
  const saved = await loadSettings(flags.spec?.[0]);
  const spec = specFrom(flags, saved.spec);
  const regressionSpec = flags.coefficients ? regressionSpecOf(spec, flags, saved) : undefined;
  const samples = numberFlag(flags, "samples");
  const run = { workers: numberFlag(flags, "workers"), cache: createCache() };

  const table = await loadTable(path, flags, saved.reading);
  const report = await withProgress((onProgress) => analyze(table, spec, { ...run, onProgress })).catch(
    (error: unknown) => {
      throw withPlace(error, spec);
    },
  );
  const regression = regressionSpec && (await regress(table, regressionSpec, run));
  printNotes([...report.notes, ...(regression?.notes ?? [])]);
  const designCheck = flags.check
    ? await withProgress((onProgress) => checkDesign(table, spec, { ...run, onProgress, samples }))
    : undefined;
  return render({ path, table, spec, report, regression, designCheck }, format, flags);
}
