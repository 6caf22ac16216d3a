// A report's results as tables and as files.
import { INTERVALS, TESTS } from "../../engine/catalogue.ts";
import type { Regression } from "../../engine/regression-result.ts";
import type { Interval, Report, TestResult } from "../../engine/report.ts";
import type { Spec } from "../../engine/spec.ts";
import { cautionsOn, doubtRemarks, isWithheld } from "../cautions.ts";
import { ignoredDependence } from "../error-words.ts";
import {
  describeOptions,
  formatCount,
  formatInterval,
  formatNumber,
  formatP,
  formatPercent,
  intervalLabel,
  observationInWords,
  testLabel,
} from "../format.ts";
import { wordingFor } from "../label-context.ts";
import { referenceLaw } from "../statistic-words.ts";
import { toLatex } from "./latex-table.ts";
import { toCsv, toJson, toMarkdown, type CsvValue, type TextTable } from "./text-table.ts";

/** The hypothesis as it was understood, shortened if it is long. */
export function describeHypothesis({ restrictions }: Report): string {
  if (restrictions.length <= 5) return restrictions.join(", ");
  return `${restrictions.slice(0, 3).join(", ")} and ${formatCount(restrictions.length - 3)} more restrictions`;
}

function decision({ reject, pending, deferred }: TestResult, withheld: boolean): string {
  if (deferred) return "not run";
  if (pending) return "not finished";
  if (reject === null) return "unavailable";
  return withheld ? "withheld" : reject ? "rejected" : "not rejected";
}

/** The verdict, or why there is none. Nothing where the leading test was only not asked for. */
export function verdictRemarks(report: Report): string[] {
  const { verdict, lead, alpha, errors } = report;
  if (isWithheld(report)) {
    const untrusted = lead.unavailable ? [`No robust test can be trusted. ${lead.unavailable}`] : [];
    const reasons = [...doubtRemarks(report), ...untrusted];
    return ["There is no verdict.", ...(reasons.length > 0 ? reasons : [verdict.reason!])];
  }
  const test = report.tests.find(({ method, pValue }) => method === verdict.method && pValue === verdict.pValue);
  if (!test) return [];
  const outcome = verdict.decision === "rejected" ? "rejected" : "not rejected";
  return [
    `The hypothesis is ${outcome} at the ${formatPercent(alpha)} level, by ${testLabel(test, errors.kind)}: ${wordingFor(report).pInWords(test)}.`,
    ...(verdict.dissent ? [`${TESTS[verdict.dissent].label} also keeps its size here, and rejects.`] : []),
  ];
}

const FORMS: Partial<Record<Report["form"], string>> = {
  "anderson-rubin": "All tests but the centred score are Anderson and Rubin’s, and r counts the instruments.",
  wald: "These are Wald tests of the instrumented estimates, which need strong instruments.",
};

/** `objections` explain the marks one by one, for a reader who has the answer and the notes as well. */
export function testsTable(report: Report, objections?: string[]): TextTable {
  const { n, m, r, alpha, seed, tests } = report;
  const name = (test: TestResult): string => testLabel(test, report.errors.kind);
  const withheld = isWithheld(report);
  const form = FORMS[report.form];
  const unsuited = (test: TestResult): boolean => !test.guidance.suited && !test.unavailable;
  return {
    caption: `Tests of ${describeHypothesis(report)} (n = ${formatCount(n)}, m = ${formatCount(m)}, r = ${formatCount(r)})`,
    columns: [
      { header: "Test" },
      { header: "Statistic", numeric: true },
      { header: "Reference" },
      { header: "Critical value", numeric: true },
      { header: "p-value", numeric: true },
      { header: `At ${formatPercent(alpha)}` },
    ],
    rows: tests.map((test) => [
      name(test) + (unsuited(test) ? " †" : ""),
      formatNumber(test.statistic),
      referenceLaw(test),
      formatNumber(test.criticalValue),
      formatP(test, alpha),
      decision(test, withheld),
    ]),
    remarks: [
      ...(objections ?? [
        ...verdictRemarks(report),
        ...(tests.some(unsuited) ? ["† Not suited to this design."] : []),
        ...cautionsOn("model", report.notes),
        ...cautionsOn("hypothesis", report.notes),
      ]),
      ...(form ? [form] : []),
      ...(tests.some(({ bootstrap }) => bootstrap) ? [`Draws were made with seed ${seed}.`] : []),
      ...tests.flatMap((test) => (test.unavailable ? [`${name(test)}: ${test.unavailable}`] : [])),
    ],
  };
}

const ignoring = ({ errors }: Pick<Report, "errors">): string => `It ignores ${ignoredDependence(errors)}.`;

const UNTRUSTED_INTERVALS =
  "No robust test of the hypothesis can be trusted, and so neither can a robust interval for what it tests.";

export function intervalsTable(report: Report | Regression): TextTable {
  const { intervals, alpha } = report;
  const names = intervals.map((interval) => intervalLabel(interval, report.errors.kind));
  return {
    caption: `${formatPercent(1 - alpha)} confidence intervals`,
    columns: [
      { header: "For" },
      { header: "Method" },
      { header: "Estimate", numeric: true },
      { header: "Interval", numeric: true },
    ],
    rows: intervals.map((interval, at) => [
      interval.of,
      names[at]! + (interval.ignoresClusters ? " †" : ""),
      formatNumber(interval.estimate),
      formatInterval(interval),
    ]),
    remarks: [
      ...doubtRemarks(report),
      ...(intervals.some(({ ignoresClusters }) => ignoresClusters) ? [`† ${ignoring(report)}`] : []),
      ...("tests" in report && report.lead.unavailable ? [UNTRUSTED_INTERVALS] : []),
      ...new Set(
        intervals.flatMap(({ of, observation }) => (observation ? `${of}: ${observationInWords(observation)}` : [])),
      ),
      ...intervals.flatMap(({ of, unavailable }, at) =>
        unavailable ? [`${names[at]} for ${of}: ${unavailable}`] : [],
      ),
    ],
  };
}

/** The tests, and the intervals if any were asked for. */
export function resultsTables(report: Report): TextTable[] {
  return [testsTable(report), ...(report.intervals.length > 0 ? [intervalsTable(report)] : [])];
}

export const resultsMarkdown = (report: Report): string => resultsTables(report).map(toMarkdown).join("\n");
export const resultsLatex = (report: Report): string => toLatex(...resultsTables(report));
export const resultsJson = (report: Report, spec: Spec): string => toJson({ spec, report });

const CSV_HEADER =
  "kind,method,options,of,statistic,critical_value,p_value,reject,draws,simulation_error,estimate,lower,upper,suited,remark";

/** One row for each test, then one for each piece of each interval, and then the verdict, if it has anything to say. */
export function resultsCsv(report: Report): string {
  const { kind } = report.errors;
  const remarkOn = ({ shape, ignoresClusters }: Interval): string | undefined =>
    ignoresClusters ? ignoring(report) : shape;
  const withheld = isWithheld(report);
  const tests = report.tests.map((test) => ({
    kind: "test",
    method: test.method,
    options: describeOptions(TESTS[test.method], test, kind),
    of: describeHypothesis(report),
    statistic: test.statistic,
    critical_value: test.criticalValue,
    p_value: test.pValue,
    reject: withheld ? null : test.reject,
    draws: test.bootstrap?.draws,
    simulation_error: test.bootstrap?.simulationError,
    suited: test.guidance.suited,
    remark: test.pending || test.deferred ? "Not finished." : (test.unavailable ?? test.guidance.reason),
  }));
  const intervals = report.intervals.flatMap((interval) =>
    (interval.pieces?.length ? interval.pieces : [interval]).map(({ lower, upper }) => ({
      kind: "interval",
      method: interval.method,
      options: describeOptions(INTERVALS[interval.method], interval, kind),
      of: interval.of,
      estimate: interval.estimate,
      lower,
      upper,
      remark: interval.pending ? "Not finished." : (interval.unavailable ?? remarkOn(interval)),
    })),
  );
  const { decision, method, pValue } = report.verdict;
  const verdict = {
    kind: "verdict",
    method,
    of: describeHypothesis(report),
    p_value: pValue,
    reject: decision === "none" ? null : decision === "rejected",
    remark: [...verdictRemarks(report), ...cautionsOn("model", report.notes)].join(" "),
  };
  const header = CSV_HEADER.split(",");
  const records: Record<string, CsvValue>[] = [...tests, ...intervals, ...(verdict.remark ? [verdict] : [])];
  return toCsv([header, ...records.map((record) => header.map((name) => record[name]))]);
}
