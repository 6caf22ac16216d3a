// An analysis laid out: a report with every result that a formula gives, and the steps that fill in the rest.
import type { Fitted } from "./cache.ts";
import { DEFAULT_TESTS, DEFAULTS, TESTS } from "./catalogue.ts";
import { doubtsFrom } from "./doubts/rules.ts";
import { effectOf, planEffect } from "./effect.ts";
import { errorKindOf } from "./error-structure.ts";
import { guidanceFor } from "./policy/guidance.ts";
import { planIntervals } from "./intervals.ts";
import { dependenceMark, NO_TEST_VALUES, runTest, type JobContext, type Step, type TestValues } from "./jobs.ts";
import { leadCandidates, leadingTests, leadOf, missingLeads } from "./policy/lead.ts";
import { resolveTest, withPlainSandwich, type Resolved } from "./methods.ts";
import type { BareReport, BareTest, TestedModel } from "./report.ts";
import type { Session } from "./workers/session.ts";
import type { Spec, TestMethod, TestRequest } from "./spec.ts";
import { summaryOf } from "./survey.ts";

/** Leaves out the tests that do not lead and would take longer than `seconds`, except those named. */
export interface Deferral {
  seconds: number;
  except?: readonly TestMethod[];
}

export interface Agenda {
  report: BareReport;
  /** The tests that it will hold, with their defaults filled in. */
  tests: Resolved<TestMethod>[];
  /** What is still pending, the leading tests first. Each step writes its result into the report. */
  steps: Step[];
}

function testResult(test: Resolved<TestMethod>, values: TestValues, design: TestedModel): BareTest {
  const result = { ...test, ...values, ...dependenceMark(TESTS[test.method], test, design) };
  return { ...result, guidance: guidanceFor(result, design) };
}

async function planTests(
  { session }: JobContext,
  tests: Resolved<TestMethod>[],
  report: BareReport,
  defer?: Deferral,
): Promise<Step[]> {
  const { draws, seed } = report;
  const outlooks = await session.call("outlooks", { methods: tests, draws });
  report.tests = tests.map((test, place) => {
    const { unavailable } = outlooks[place]!;
    return testResult(
      test,
      { ...NO_TEST_VALUES, ...(unavailable === null ? { pending: true } : { unavailable }) },
      report,
    );
  });
  const { unequalVariances, equalVariances } = leadingTests(report);
  const leading = [unequalVariances, equalVariances].flatMap((test) => (test ? [report.tests.indexOf(test)] : []));

  return [...new Set([...leading, ...tests.keys()])].flatMap((place) => {
    const method = tests[place]!;
    const { unavailable, seconds } = outlooks[place]!;
    if (unavailable !== null) return [];
    const isQuick = TESTS[method.method].work === "formula";
    if (defer && seconds > defer.seconds && !leading.includes(place) && !defer.except?.includes(method.method)) {
      report.tests[place] = testResult(method, { ...NO_TEST_VALUES, deferred: { seconds } }, report);
      return [];
    }
    const run = async (context: JobContext): Promise<void> => {
      report.tests[place] = testResult(method, await runTest(context, { method, draws, seed }, isQuick), report);
    };
    return [{ stage: method.method, isQuick, run }];
  });
}

export async function planAnalysis(session: Session, fitted: Fitted, spec: Spec, defer?: Deferral): Promise<Agenda> {
  const { alpha = DEFAULTS.alpha, draws = DEFAULTS.draws, seed = DEFAULTS.seed } = spec;
  const design = { ...(await summaryOf(session, fitted, errorKindOf(spec), alpha)), alpha };
  const resolve = (request: TestRequest, place: number): Resolved<TestMethod> =>
    resolveTest(
      design.form === "wald" ? withPlainSandwich(typeof request === "string" ? { method: request } : request) : request,
      design.errors.kind,
      place,
    );

  // At the default number of draws, so that the lead does not change with that setting.
  const candidates = leadCandidates(design);
  const outlooks = await session.call("outlooks", { methods: candidates, draws: DEFAULTS.draws });
  const lead = leadOf(design, (name) => outlooks[candidates.findIndex(({ method }) => method === name)]!);
  const tests = (spec.tests ?? DEFAULT_TESTS).map(resolve);
  if (spec.leading || !spec.tests) {
    const missing = missingLeads(lead, tests, design);
    tests.push(...missing.filter(({ method }) => spec.leading || method === lead.unequalVariances));
  }

  const context = { session, fitted, alpha, notes: design.notes, onProgress: () => undefined };
  const { statistic, pValue } = await runTest(context, { method: { method: "f" }, draws, seed }, true);
  const degrees: [number, number] = [design.r, design.n - design.m];
  const f = statistic === null || pValue === null ? null : { statistic, degrees, pValue };

  const doubts = await doubtsFrom(session, fitted, spec, design.restrictionMatrix);
  const effect = effectOf(fitted.summary);
  const report: BareReport = { ...design, f, tests: [], intervals: [], lead, doubts, effect, draws, seed };
  const steps = await planTests(context, tests, report, defer);
  const afterLead = steps.findIndex(({ stage }) => stage === lead.unequalVariances) + 1;
  if (spec.leading) steps.splice(afterLead, 0, ...planEffect(report));
  steps.push(...(await planIntervals(session, spec.intervals, report, fitted.hasInstruments)));
  for (const step of steps) {
    if (step.isQuick) await step.run(context);
  }
  return { report, tests, steps: steps.filter((step) => !step.isQuick) };
}
