import { InputError } from "../common/input-error.ts";
import { shorten } from "../data/grid.ts";
import type { Table } from "../data/table.ts";
import type { DesignCheck } from "../engine/experiment.ts";
import type { Report } from "../engine/report.ts";
import type { Spec } from "../engine/spec.ts";
import { checkSpec } from "../engine/validation.ts";
import { analyze, checkDesign, readTable } from "../index.ts";
import { designCheckTable } from "../report/export/experiments.ts";
import { methodsParagraph, resultsCsv, rScript } from "../report/export/index.ts";
import { coefficientsTable, resultsTables } from "../report/export/results.ts";
import { toJson } from "../report/export/text-table.ts";
import { testLabel } from "../report/format.ts";
import {
  chosenFormat,
  commonSettings,
  given,
  numberFlag,
  parseMethod,
  readingFlags,
  usageError,
  type Flags,
  type Invocation,
} from "./arguments.ts";
import { loadSettings, readBytes } from "./files.ts";
import { printNotes, renderTables, withProgress } from "./terminal.ts";

const FORMATS = ["text", "json", "markdown", "latex", "csv", "methods", "r"] as const;
type Format = (typeof FORMATS)[number];

function specFrom(flags: Flags, saved: Spec | undefined): Spec {
  const methods = flags["interval-method"]?.map(parseMethod);
  if (methods && !flags.interval)
    throw usageError("--interval-method needs --interval, to say what the interval is for.");
  const spec = {
    ...saved,
    ...commonSettings(flags),
    ...given({
      model: flags.model,
      hypothesis: flags.hypothesis,
      intervals: flags.interval?.flatMap((of) => (methods ?? [{}]).map((method) => ({ ...method, of }))),
      clusterBy: flags["cluster-by"],
      weightBy: flags["weight-by"],
    }),
  };
  for (const name of ["model", "hypothesis"] as const)
    if (spec[name] === undefined)
      throw usageError(`The ${name} is missing. Give --${name}, or --spec with settings that hold one.`);
  return checkSpec(spec);
}

function checkCombination(flags: Flags, format: Format): void {
  if (flags.samples !== undefined && !flags.check)
    throw usageError("--samples needs --check. For a bootstrap, use --draws.");
  const extra = (["check", "coefficients"] as const).find((name) => flags[name]);
  if (extra && ["csv", "methods", "r"].includes(format))
    throw usageError(`--format ${format} has no place for --${extra}.`);
}

/** Which tests to read, and why others are marked. */
function advice(report: Report): string[] {
  const { lead, tests } = report;
  const absent = [lead.equalVariances, lead.unequalVariances].filter(
    (method) => !tests.some((test) => test.method === method),
  );
  const doubted = tests.filter(({ guidance, unavailable }) => !guidance.suited && !unavailable);
  const doubts = [...new Set(doubted.map(({ guidance }) => guidance.reason))].map((reason) => {
    const sharing = doubted.filter(({ guidance }) => guidance.reason === reason);
    return `† ${sharing.map((test) => testLabel(test, report.errors.kind)).join(", ")}: ${reason}`;
  });
  const other = lead.clustered ? "to allow for the clusters" : "otherwise";
  const leads = `Read ${lead.equalVariances} if the errors are independent with equal variances, and ${lead.unequalVariances} ${other}.`;
  return [...doubts, leads, lead.reason, ...absent.map((method) => `Add --method ${method} to run that test.`)];
}

const CONTEXT = 30;

/** The page marks the faulty place in the text itself. Here the message has to show it. */
function withPlace(error: unknown, spec: Spec): unknown {
  if (!(error instanceof InputError) || error.start === undefined) return error;
  const { code, field, message, start, end = start } = error;
  if (field !== "model" && field !== "hypothesis") return error;
  const text = spec[field];
  const before = start > CONTEXT ? `…${text.slice(start - CONTEXT, start)}` : text.slice(0, start);
  return new InputError(code, `${message} In the ${field}: ${before}»${shorten(text.slice(start, end))}«`, error);
}

interface Findings {
  path: string;
  table: Table;
  spec: Spec;
  report: Report;
  designCheck?: DesignCheck;
}

function render({ path, table, spec, report, designCheck }: Findings, format: Format, flags: Flags): string {
  if (format === "json") return toJson({ ...report, designCheck });
  if (format === "csv") return resultsCsv(report);
  if (format === "methods") return methodsParagraph(report, spec);
  if (format === "r") return rScript(report, spec, table, path === "-" ? undefined : path);
  const tables = resultsTables(report);
  if (format === "text") tables[0]!.remarks!.push(...advice(report));
  if (flags.coefficients) tables.push(coefficientsTable(report));
  if (designCheck) tables.push(designCheckTable(designCheck));
  return renderTables(tables, format);
}

export async function testCommand({ operands, flags }: Invocation): Promise<string> {
  const [path, extra] = operands;
  if (path === undefined) throw usageError("Name the data file, as in: manyreg test data.csv --model … --hypothesis …");
  if (extra !== undefined)
    throw usageError(`"${extra}" was not expected. Put quotation marks around a model or hypothesis with spaces.`);
  const format = chosenFormat(flags, FORMATS);
  checkCombination(flags, format);
  const saved = await loadSettings(flags.spec);
  const spec = specFrom(flags, saved.spec);
  const reading = readingFlags(flags, saved.reading);
  const [workers, samples] = [numberFlag(flags, "workers"), numberFlag(flags, "samples")];

  const table = await withProgress(async (onProgress) => readTable(await readBytes(path), { ...reading, onProgress }));
  printNotes(table.notes);
  const report = await withProgress((onProgress) => analyze(table, spec, { onProgress, workers })).catch(
    (error: unknown) => {
      throw withPlace(error, spec);
    },
  );
  printNotes(report.notes.filter(({ message }) => !table.notes.some((note) => note.message === message)));
  const designCheck = flags.check
    ? await withProgress((onProgress) => checkDesign(table, spec, { onProgress, workers, samples }))
    : undefined;
  return render({ path, table, spec, report, designCheck }, format, flags);
}
