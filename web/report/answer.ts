// The answer in words. Its headline says what the report's `verdict` says, and nothing more.
import { TESTS } from "../engine/catalogue.ts";
import type { DoubtCode } from "../engine/doubts/doubt.ts";
import type { DesignCheck } from "../engine/experiment.ts";
import { lacksOnlyPower, mayOverReject } from "../engine/policy/guidance.ts";
import { leadingTests } from "../engine/policy/lead.ts";
import type { Report, TestResult } from "../engine/report.ts";
import { verdictOf as bareVerdictOf } from "../engine/policy/verdict.ts";
import { effectInWords, hasSet, setInWords } from "./effect-words.ts";
import { ALLOWANCES, clusterSizesInWords, errorsInWords } from "./error-words.ts";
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
  /** The test behind the headline. While a doubt stands, it has that test's p-value, with its condition. */
  basis: string;
  /** The leading tests, each by itself. */
  findings: Finding[];
  /** A published test, where the one that leads is this project's own. It has no say in the headline. */
  published?: Finding;
  /** Why these tests lead. */
  reason: string;
  /** Other tests that would have given the opposite answer, or what the design check found against this one. */
  warning?: string;
}

export function verdictOf(test: TestResult): string {
  if (test.pending) return "Computing…";
  if (test.deferred) return "Not run yet";
  if (test.reject === null) return "Not computed";
  return test.reject ? "Rejected" : "Not rejected";
}

function closeCall({ pValue, bootstrap }: TestResult, { alpha }: Report): string | undefined {
  const isClose = pValue !== null && Math.abs(pValue - alpha) < 2 * (bootstrap?.simulationError ?? 0);
  return isClose ? "The p-value is within simulation error of α: use more draws." : undefined;
}

function cautionFor(test: TestResult, report: Report): string | undefined {
  if (test.pending || test.deferred) return undefined;
  if (test.unavailable) return test.unavailable;
  if (test.ignoresClusters) return `${test.guidance.reason} It is shown for comparison only.`;
  if (isInDoubt(test)) return test.guidance.reason;
  if (report.lead.unavailable) return "Here that assumption decides the answer, and the data cannot confirm it.";
  return closeCall(test, report);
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

/** A test decides only if it has a result and keeps its size on this design. */
const decides = ({ test }: Finding): boolean => test.reject !== null && !mayOverReject(test.guidance);

/** The result that the verdict gives, or would give but for a doubt. */
function decidingTest({ verdict, tests }: Report): TestResult | undefined {
  const { method, pValue } = verdict.conditional ?? verdict;
  return tests.find((test) => test.method === method && test.pValue === pValue);
}

export const DOUBT_HEADLINES: Record<DoubtCode, string> = {
  "lag-order": "The lags may come from the wrong rows.",
  staggered: "With staggered adoption, this regression can mislead.",
  "panel-not-clustered": "The rows of a panel may not be independent.",
  "grouped-rows": "The rows come in groups, and may not be independent.",
  persistent: "These series may only seem related.",
  "serial-rows": "The errors seem to be correlated over time.",
  "weak-instruments": "The instruments are too weak for this test.",
};

function withoutDecision(report: Report): Conclusion {
  const { verdict, doubts, lead, errors } = report;
  const meaning = verdict.reason ?? "";
  if (doubts[0]) return { headline: DOUBT_HEADLINES[doubts[0].code], meaning };
  if (lead.unavailable)
    return { headline: `No test that allows for ${ALLOWANCES[errors.kind]} can be trusted here.`, meaning };
  if (bareVerdictOf({ ...report, doubts: [], effect: null }).withheld === "pending")
    return { headline: "Computing the answer…", meaning: "" };
  return { headline: "There is no verdict here.", meaning };
}

function decision(test: TestResult, report: Report): Conclusion {
  const { effect } = report.verdict;
  const isRejected = report.verdict.decision === "rejected";
  const p = wordingFor(report).pInWords(test);
  const doubt = lacksOnlyPower(test.guidance)
    ? "The test has little power here, so this says little."
    : "That does not show that the hypothesis is true.";
  const meaning = [effect && setInWords(effect), !isRejected && doubt].filter(Boolean).join(" ");
  if (!effect) {
    const level = formatPercent(report.alpha);
    return { headline: `The hypothesis is ${isRejected ? "" : "not "}rejected at the ${level} level, ${p}.`, meaning };
  }
  const value = effect.value === 0 ? "zero" : String(Number(effect.value.toPrecision(12))).replace("-", "−");
  const relation = isRejected ? "differs from" : "cannot be told from";
  return { headline: `${effectInWords(effect)}, which ${relation} ${value}, ${p}.`, meaning };
}

function basisOf(test: TestResult, report: Report): string {
  const { verdict, form, errors, alpha, lead } = report;
  const { testLabel, pInWords } = wordingFor(report);
  const name = testLabel(test);
  if (verdict.conditional) return `${name}: ${pInWords(test)}, but only if this doubt is groundless.`;
  const level = verdict.effect && hasSet(verdict.effect) ? `, with ${formatPercent(1 - alpha)} confidence` : "";
  if (test.method !== lead.unequalVariances) return `${name}, the more cautious test where events are rare${level}.`;
  const isWeakProof = form === "anderson-rubin";
  const subject = isWeakProof && test.method !== "centred-score" ? `Anderson–Rubin test, by ${name}` : name;
  const estimate = test.method === "centred-score" && level && "The estimate is the centred one.";
  const allowed = listed([ALLOWANCES[errors.kind], ...(isWeakProof ? ["weak instruments"] : [])]);
  return [`${subject}, allowing for ${allowed}${level}.`, estimate, closeCall(test, report)].filter(Boolean).join(" ");
}

function misleadingTests(report: Report): string | undefined {
  const misleading = report.tests.filter((test) => test.reject && mayOverReject(test.guidance));
  if (report.verdict.decision !== "not-rejected" || misleading.length === 0) return undefined;
  const names = listed(misleading.map(wordingFor(report).testLabel), 3);
  return `${names} would reject, but ${misleading.length === 1 ? "is" : "are"} not reliable for this design.`;
}

/** Two sound tests can disagree. A reader who sees both needs to know why, and not to pick the smaller p-value. */
function dissent(report: Report): string | undefined {
  const { verdict, tests } = report;
  const test = tests.find(({ method, reject }) => method === verdict.dissent && reject);
  if (!test) return undefined;
  const ground = TESTS[test.method].needs.includes("equal-variances")
    ? "rejects, but it assumes equal variances"
    : "keeps its size here too, and rejects";
  return `${wordingFor(report).testLabel(test)} ${ground}. Report both: to pick a test by its p-value would reject too often.`;
}

function failedCheck(test: TestResult, report: Report, check?: DesignCheck): string | undefined {
  const verdict = test.reject ? check?.verdicts[report.tests.indexOf(test)] : undefined;
  if (!verdict || verdict.holdsLevel || verdict.worstSize === null) return undefined;
  return `The design check casts doubt on the leading test. ${verdict.reason}`;
}

function findingsOf(report: Report): Pick<Answer, "findings" | "published"> {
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
  return {
    findings: (isIndependent ? [equal, robust] : [robust, equal]).filter((finding) => finding !== undefined),
    published: robustFinding("A published test, if you must cite one", tests.published, report),
  };
}

/** `check`, if given, is the design check of the same tests. */
export function answerInWords(report: Report, check?: DesignCheck): Answer {
  const test = decidingTest(report);
  const isDecided = test !== undefined && report.verdict.decision !== "none";
  return {
    ...(isDecided ? decision(test, report) : withoutDecision(report)),
    basis: test ? basisOf(test, report) : "",
    ...findingsOf(report),
    reason: report.lead.reason,
    warning: isDecided ? (failedCheck(test, report, check) ?? dissent(report) ?? misleadingTests(report)) : undefined,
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
