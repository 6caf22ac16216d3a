// The estimate that a lone restriction is about, and the values that the leading test accepts for it.
import { INTERVALS, optionChoices } from "./catalogue.ts";
import { kindSeenBy } from "./error-structure.ts";
import { runInterval, type JobContext, type Step } from "./jobs.ts";
import { leadingTests } from "./policy/lead.ts";
import { resolveInterval } from "./methods.ts";
import type { Summary } from "./workers/protocol.ts";
import type { BareReport, Effect } from "./report.ts";
import type { IntervalMethod, TestMethod } from "./spec.ts";

const INVERSES: Partial<Record<TestMethod, IntervalMethod>> = {
  wild: "wild-inversion",
  jackknife: "jackknife",
  robust: "robust",
  "centred-score": "centred-score",
};

export function effectOf({ leftSide, restrictions, restrictionMatrix }: Summary): Effect | null {
  if (leftSide === null) return null;
  const [equation] = restrictions as [string];
  return { of: equation.slice(0, equation.lastIndexOf(" = ")), estimate: leftSide, value: restrictionMatrix[0]!.value };
}

/** None where the leading test has no interval. */
export function planEffect(report: BareReport): Step[] {
  const { effect, errors, draws, seed } = report;
  const test = leadingTests(report).unequalVariances;
  const name = test && INVERSES[test.method];
  if (!effect || !name || test.unavailable) return [];
  const choices: Record<string, readonly unknown[] | undefined> = optionChoices(
    INTERVALS[name],
    kindSeenBy(test, errors.kind),
  );
  const options = Object.entries(test).filter(
    ([option, value]) => option === "blocks" || choices[option]?.includes(value),
  );
  const method = resolveInterval({ ...Object.fromEntries(options), method: name }, errors.kind, 0);
  const isQuick = INTERVALS[name].work === "formula";
  const run = async (context: JobContext): Promise<void> => {
    const { lower, upper, ...rest } = await runInterval(
      { ...context, notes: [] },
      { method, of: "", draws, seed },
      isQuick,
    );
    if (lower !== null && upper !== null) report.effect = { ...effect, ...rest, lower, upper };
  };
  return [{ stage: name, isQuick, run }];
}
