// The one decision of a report: the leading test's, unless a doubt stands or that test cannot be trusted.
import { stands } from "../doubts/doubt.ts";
import { eventsAreRare, mayOverReject } from "./guidance.ts";
import { hasRobustLead, leadingTests } from "./lead.ts";
import type { BareReport, BareTest, Effect, HypothesisVerdict, ValueSet } from "../report.ts";

/** Why there is no decision. */
export type Withheld = "doubt" | "no-lead" | "not-run" | "pending" | "unsuited";
export type BareVerdict = Omit<HypothesisVerdict, "reason"> & { withheld?: Withheld; test?: BareTest };

export const holds = ({ lower, upper, pieces = [{ lower, upper }] }: ValueSet, value: number): boolean =>
  pieces.some((piece) => piece.lower <= value && value <= piece.upper);

/** Where events are rare, the test for equal variances must agree, so the one with the larger p-value decides. */
function decidingTest(report: BareReport): { test?: BareTest; withheld?: Withheld } {
  if (!hasRobustLead(report.lead)) return { withheld: "no-lead" };
  const { unequalVariances: robust, equalVariances } = leadingTests(report);
  const tests = eventsAreRare(report) ? [robust, equalVariances] : [robust];
  for (const test of tests) {
    if (!test || test.deferred) return { withheld: "not-run" };
    if (test.pending) return { withheld: "pending" };
    if (test.pValue === null) return { test, withheld: "unsuited" };
  }
  const { guidance } = robust!;
  if (mayOverReject(guidance) && guidance.objection !== "rare-events") return { test: robust, withheld: "unsuited" };
  const [first, second = first] = tests as BareTest[];
  return { test: second!.pValue! > first!.pValue! && !(second!.reject && !first!.reject) ? second : first };
}

/** An interval that would contradict the decision, as it can with rare events, is left out. */
function effectBeside(effect: Effect, test?: BareTest): Effect {
  const { of, estimate, value, lower, upper } = effect;
  const agrees =
    test && lower !== undefined && upper !== undefined && holds({ ...effect, lower, upper }, value) !== test.reject;
  return agrees ? effect : { of, estimate, value };
}

export function verdictOf(report: BareReport): BareVerdict {
  const { test, withheld } = decidingTest(report);
  const found = test && !withheld ? { method: test.method, pValue: test.pValue! } : undefined;
  const isDoubted = report.doubts.some(stands);
  const effect = report.effect && { effect: effectBeside(report.effect, found && !isDoubted ? test : undefined) };
  if (isDoubted) return { decision: "none", withheld: "doubt", ...(found && { conditional: found }), ...effect };
  if (!found) return { decision: "none", withheld, test, ...effect };
  if (test!.reject) return { decision: "rejected", ...found, ...effect };
  const dissenter = eventsAreRare(report)
    ? undefined
    : report.tests.find(
        ({ reject, guidance, tail = "two-sided" }) => reject && tail === "two-sided" && !mayOverReject(guidance),
      );
  return { decision: "not-rejected", ...found, ...effect, ...(dissenter && { dissent: dissenter.method }) };
}
