// The answer in words. Which tests speak is settled by the report's `lead`, never by their p-values.
import type { DesignCheck } from "../engine/experiment.ts";
import { lacksOnlyPower, mayOverReject } from "../engine/guidance.ts";
import { leadingTests } from "../engine/lead.ts";
import type { Report, TestResult } from "../engine/report.ts";
import { clusterSizesInWords } from "./diagnostic-words.ts";
import { ALLOWANCES, errorsInWords } from "./error-words.ts";
import { formatPercent } from "./format.ts";
import { isInDoubt } from "./guidance-words.ts";

import { wordingFor } from "./label-context.ts";
import { counted, listed } from "./grammar.ts";

export interface Finding {
  /** What the test assumes, such as "If the error variances are equal". */
  condition: string;
  test: TestResult;
  verdict: string;
  /** "p = 0.081"; empty while there is no p-value. */
  evidence: string;
  /** Why there is no result, or why it needs care. */
  caution?: string;
}

interface Conclusion {
  headline: string;
  /** What the headline does and does not say. */
  meaning: string;
}

export interface Answer extends Conclusion {
  findings: Finding[];
  /** A published test, where the one that leads is this project's own. It has no say in the headline. */
  published?: Finding;
  /** Why these tests lead. */
  reason: string;
  /** Unsuited tests that would have given the opposite answer, or what the design check found against this one. */
  warning?: string;
}

export function verdictOf(test: TestResult): string {
  if (test.pending) return "Computing…";
  if (test.deferred) return "Not run yet";
  if (test.reject === null) return "Not computed";
  return test.reject ? "Rejected" : "Not rejected";
}

function cautionFor(test: TestResult, report: Report): string | undefined {
  if (test.pending || test.deferred) return undefined;
  if (test.unavailable) return test.unavailable;
  if (test.ignoresClusters) return `${test.guidance.reason} It is shown for comparison only.`;
  if (isInDoubt(test)) return test.guidance.reason;
  if (report.lead.unavailable) return "Here that assumption decides the answer, and the data cannot confirm it.";
  const isClose =
    test.pValue !== null && Math.abs(test.pValue - report.alpha) < 2 * (test.bootstrap?.simulationError ?? 0);
  return isClose ? "The p-value is within simulation error of α: use more draws." : undefined;
}

function findingOf(condition: string, test: TestResult | undefined, report: Report): Finding | undefined {
  if (!test) return undefined;
  const evidence = wordingFor(report).pInWords(test);
  return { condition, test, verdict: verdictOf(test), evidence, caution: cautionFor(test, report) };
}

/** "Allowing for clusters: rejected" would claim what a test that may reject too often cannot deliver. */
function robustFinding(condition: string, test: TestResult | undefined, report: Report): Finding | undefined {
  const finding = findingOf(condition, test, report);
  return finding && finding.test.reject !== null && !decides(finding) ? { ...finding, verdict: "No verdict" } : finding;
}

const REJECTED = "Data like these would be unusual if the hypothesis were true.";
const NOT_REJECTED = "This does not show that it is true: the data may be too few or too noisy to reveal an effect.";

const atLevel = ({ alpha }: Report): string => `at the ${formatPercent(alpha)} level`;

/** The leading robust test has a result, but a fault that could make it wrong. */
function distrust(test: TestResult, report: Report): Conclusion {
  return {
    headline: `The leading test ${test.reject ? "rejects" : "does not reject"} ${atLevel(report)}, but cannot be trusted here.`,
    meaning: `${test.guidance.reason} The design check measures how often it rejects a true hypothesis on this design.`,
  };
}

function verdictFrom(deciding: [Finding, ...Finding[]], report: Report): Conclusion {
  const [{ condition, test }, second] = deciding;
  const level = atLevel(report);
  if (second && second.test.reject !== test.reject)
    return {
      headline: `The answer ${level} depends on the error variances.`,
      meaning: "Unless you have reason to think that they are equal, rely on the test that allows them to differ.",
    };
  const subject = second ? "The hypothesis" : `${condition}, the hypothesis`;
  if (test.reject) return { headline: `${subject} is rejected ${level}.`, meaning: REJECTED };
  const weak = !second && lacksOnlyPower(test.guidance) ? ", but the test has little power here" : "";
  return { headline: `${subject} is not rejected ${level}${weak}.`, meaning: NOT_REJECTED };
}

/** A test decides only if it has a result and keeps its size on this design. */
const decides = ({ test }: Finding): boolean => test.reject !== null && !mayOverReject(test.guidance);

function conclusion(robust: Finding | undefined, findings: Finding[], report: Report): Conclusion {
  const meaning = report.lead.unavailable;
  if (meaning)
    return { headline: `No test that allows for ${ALLOWANCES[report.errors.kind]} can be trusted here.`, meaning };
  if (findings.some(({ test }) => test.pending)) return { headline: "Computing the answer…", meaning: "" };
  if (robust && robust.test.reject !== null && !decides(robust)) return distrust(robust.test, report);
  const [first, ...others] = findings.filter(decides);
  if (!first) return { headline: "The leading tests give no answer here.", meaning: "" };
  return verdictFrom([first, ...others], report);
}

function misleadingTests(report: Report, deciding: Finding[]): string | undefined {
  if (deciding.some(({ test }) => test.reject)) return undefined;
  const misleading = report.tests.filter((test) => test.reject && mayOverReject(test.guidance));
  if (misleading.length === 0) return undefined;
  const names = listed(misleading.map(wordingFor(report).testLabel), 4);
  return `${names} would reject, but ${misleading.length === 1 ? "is" : "are"} not reliable for this design.`;
}

/** Two sound tests can disagree. A reader who sees both needs to know why, and not to pick the smaller p-value. */
function dissent(robust: Finding | undefined, published: Finding | undefined, report: Report): string | undefined {
  if (!robust || !published?.test.reject || robust.test.reject !== false || !decides(published)) return undefined;
  return `${wordingFor(report).testLabel(published.test)} also keeps its size here, and rejects. The two tests are sensitive to different departures from the hypothesis, so report both: to pick one after seeing the p-values would reject too often.`;
}

function failedCheck(robust: Finding | undefined, report: Report, check?: DesignCheck): string | undefined {
  const verdict = robust?.test.reject ? check?.verdicts[report.tests.indexOf(robust.test)] : undefined;
  if (!verdict || verdict.holdsLevel || verdict.worstSize === null) return undefined;
  return `The design check casts doubt on the leading test. ${verdict.reason}`;
}

/** `check`, if given, is the design check of the same tests. */
export function answerInWords(report: Report, check?: DesignCheck): Answer {
  const { kind } = report.errors;
  const isIndependent = kind === "independent";
  const tests = leadingTests(report);
  const equalCondition = isIndependent
    ? "If the error variances are equal"
    : "If rows are independent, with equal variances";
  const equal = findingOf(equalCondition, tests.equalVariances, report);
  const robust = robustFinding(
    `Allowing ${isIndependent ? "" : "for "}${ALLOWANCES[kind]}`,
    tests.unequalVariances,
    report,
  );
  const findings = (isIndependent ? [equal, robust] : [robust, equal]).filter((finding) => finding !== undefined);
  const published = robustFinding("A published test, if you must cite one", tests.published, report);
  const deciding = findings.filter(decides);
  const hasVerdict = !report.lead.unavailable && (robust ? decides(robust) : deciding.length > 0);
  return {
    ...conclusion(robust, findings, report),
    findings,
    published,
    reason: report.lead.reason,
    warning: hasVerdict
      ? (failedCheck(robust, report, check) ?? dissent(robust, published, report) ?? misleadingTests(report, deciding))
      : undefined,
  };
}

/** The size of the problem: "n = 88 rows, m = 68 coefficients, r = 64 restrictions". */
export function sizesInWords({ n, m, r, errors, diagnostics: { clusters } }: Report): string {
  const sizes = [`n = ${counted(n, "row")}`, `m = ${counted(m, "coefficient")}`, `r = ${counted(r, "restriction")}`];
  if (errors.kind === "independent") return sizes.join(", ");
  const dependence =
    clusters && errors.kind === "clustered" ? clusterSizesInWords(clusters) : `errors ${errorsInWords(errors)}`;
  return [...sizes, dependence].join(", ");
}
