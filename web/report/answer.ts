// The answer in words. Which tests speak is settled by the report's `lead`, never by their p-values.
import type { Report, TestResult } from "../engine/report.ts";
import type { TestMethod } from "../engine/spec.ts";
import { clusterSizesInWords } from "./diagnostic-words.ts";
import { formatPercent } from "./format.ts";
import { mayOverReject } from "./guidance.ts";
import { wordingFor } from "./wording.ts";
import { counted, listed } from "./words.ts";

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

interface Answer {
  headline: string;
  /** What the headline does and does not say. */
  meaning: string;
  findings: Finding[];
  /** Why these tests lead. */
  reason: string;
  /** Unsuited tests that would have given the opposite answer. */
  warning?: string;
}

export function verdictOf(test: TestResult): string {
  if (test.pending) return "Computing…";
  if (test.reject === null) return "Not computed";
  return test.reject ? "Rejected" : "Not rejected";
}

function cautionFor(test: TestResult, alpha: number): string | undefined {
  if (test.pending) return undefined;
  if (test.unavailable) return test.unavailable;
  if (test.ignoresClusters) return "Shown for comparison only.";
  if (!test.guidance.suited) return test.guidance.reason;
  const isClose = test.pValue !== null && Math.abs(test.pValue - alpha) < 2 * (test.bootstrap?.simulationError ?? 0);
  return isClose ? "The p-value is within simulation error of α: use more draws." : undefined;
}

function findingsOf(report: Report): Finding[] {
  const { lead, tests, alpha } = report;
  const { pInWords } = wordingFor(report);
  const conditions: [string, TestMethod][] = lead.clustered
    ? [
        ["Allowing for clusters", lead.unequalVariances],
        ["If rows are independent, with equal variances", lead.equalVariances],
      ]
    : [
        ["If the error variances are equal", lead.equalVariances],
        ["Allowing unequal variances", lead.unequalVariances],
      ];
  return conditions.flatMap(([condition, method]) => {
    const test = tests.find((candidate) => candidate.method === method);
    if (!test) return [];
    return [{ condition, test, verdict: verdictOf(test), evidence: pInWords(test), caution: cautionFor(test, alpha) }];
  });
}

const REJECTED = "Data like these would be unusual if the hypothesis were true.";
const NOT_REJECTED = "This does not show that it is true: the data may be too few or too noisy to reveal an effect.";

function conclusion(deciding: Finding[], all: Finding[], alpha: number): Pick<Answer, "headline" | "meaning"> {
  if (deciding.some(({ test }) => test.pending)) return { headline: "Computing the answer…", meaning: "" };
  const decided = deciding.filter(({ test }) => test.reject !== null);
  const [first] = decided;
  if (!first) return { headline: "The leading tests give no answer here.", meaning: "" };
  const level = `at the ${formatPercent(alpha)} level`;
  if (decided.some(({ test }) => test.reject !== first.test.reject))
    return {
      headline: `The answer ${level} depends on the error variances.`,
      meaning: "Unless you have reason to think that they are equal, rely on the test that allows them to differ.",
    };
  const isAlone = decided.length < 2 || decided.length < all.length;
  const subject = isAlone ? `${first.condition}, the hypothesis` : "The hypothesis";
  return first.test.reject
    ? { headline: `${subject} is rejected ${level}.`, meaning: REJECTED }
    : { headline: `${subject} is not rejected ${level}.`, meaning: NOT_REJECTED };
}

function warningFor(report: Report, deciding: Finding[]): string | undefined {
  const { testLabel } = wordingFor(report);
  if (deciding.length === 0 || deciding.some(({ test }) => test.reject !== false)) return undefined;
  const misleading = report.tests.filter((test) => test.reject && mayOverReject(test, report));
  if (misleading.length === 0) return undefined;
  const names = listed(
    misleading.map((test) => testLabel(test)),
    4,
  );
  return `${names} would reject, but ${misleading.length === 1 ? "is" : "are"} not reliable for this design.`;
}

export function answerInWords(report: Report): Answer {
  const { lead, alpha } = report;
  const findings = findingsOf(report);
  // With clusters, a test that ignores them has no say.
  const deciding = findings.filter(({ test }) => !lead.clustered || test.method === lead.unequalVariances);
  return {
    ...conclusion(deciding, findings, alpha),
    findings,
    reason: lead.reason,
    warning: warningFor(report, deciding),
  };
}

/** The size of the problem: "n = 88 rows, m = 68 coefficients, r = 64 restrictions". */
export function sizesInWords({ n, m, r, diagnostics: { clusters } }: Report): string {
  const sizes = [`n = ${counted(n, "row")}`, `m = ${counted(m, "coefficient")}`, `r = ${counted(r, "restriction")}`];
  return [...sizes, ...(clusters ? [clusterSizesInWords(clusters)] : [])].join(", ");
}
