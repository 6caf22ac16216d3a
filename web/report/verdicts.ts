// A design check's rates in words: which tests hold their level, and which of those can detect anything.
import type { DesignCheck, RejectionRate, Scenario } from "../engine/experiment.ts";
import type { MethodOptions, TestMethod } from "../engine/spec.ts";
import { formatPercent, testLabel } from "./format.ts";
import { listed } from "./words.ts";

type Verdict = DesignCheck["verdicts"][number];

export const SCENARIO_LABELS: Record<Scenario, string> = {
  normal: "Normal errors",
  resampled: "Errors like the residuals",
  "heavy-tails": "Heavy tails",
  "fitted-variances": "Variances fitted from the residuals",
  "leverage-variances": "Variances that grow with leverage",
  clustered: "Errors correlated within clusters",
  power: "Power",
};

const EQUAL_VARIANCES: readonly Scenario[] = ["normal", "resampled", "heavy-tails"];
/** Bradley's (1978) liberal bound on a test's size, as a multiple of alpha. */
const TOLERATED_SIZE = 1.5;
/** Half of what the F test has under this alternative. */
const USEFUL_POWER = 0.4;

export function verdictsOf(scenarios: DesignCheck["scenarios"], alpha: number): Verdict[] {
  // One standard error of grace, so that noise in one of several scenarios seldom fails a good test.
  const holds = ({ rejectionRate, standardError }: RejectionRate): boolean =>
    rejectionRate !== null && rejectionRate - (standardError ?? 0) <= TOLERATED_SIZE * alpha;
  const underNull = scenarios.filter(({ name }) => name !== "power");
  return scenarios
    .find(({ name }) => name === "power")!
    .tests.map(({ method, rejectionRate: power }, place) => {
      const sizes = underNull.flatMap(({ tests }) => tests[place]!.rejectionRate ?? []);
      return {
        method,
        worstSize: sizes.length > 0 ? Math.max(...sizes) : null,
        power,
        holdsLevel: underNull.every(({ tests }) => holds(tests[place]!)),
        holdsLevelIfEqual: underNull.every(
          ({ name, tests }) => !EQUAL_VARIANCES.includes(name) || holds(tests[place]!),
        ),
        hasPower: power !== null && power >= USEFUL_POWER,
      };
    });
}

/** The tests that earned one verdict. */
interface Standing {
  heading: string;
  tests: string;
}

const GRADES = ["Reliable", "Little power", "Only with equal variances", "Rejects too often"] as const;

export function gradeOf(verdict: Verdict): (typeof GRADES)[number] | undefined {
  if (verdict.worstSize === null) return undefined;
  if (verdict.holdsLevel) return verdict.hasPower ? "Reliable" : "Little power";
  return verdict.holdsLevelIfEqual ? "Only with equal variances" : "Rejects too often";
}

/** From best to worst. The first is there even if no test earned it. */
export function standingsOf(labels: readonly string[], verdicts: Verdict[], clustered: boolean): Standing[] {
  const assumed = clustered ? "independent errors of equal variance" : "equal variances";
  const headings = [
    "Level held in every scenario, with useful power",
    "Level held, but with little power",
    `Level held only with ${assumed}`,
    `Too many rejections even with ${assumed}`,
  ];
  return GRADES.flatMap((grade, rank) => {
    const names = verdicts.flatMap((verdict, place) => {
      const power = verdict.holdsLevel ? ` at ${formatPercent(verdict.power, 0)}` : "";
      return gradeOf(verdict) === grade ? [labels[place] + power] : [];
    });
    return names.length > 0 || rank === 0 ? [{ heading: headings[rank]!, tests: listed(names) || "no test" }] : [];
  });
}

export function summaryOf(
  tests: ({ method: TestMethod } & MethodOptions)[],
  verdicts: Verdict[],
  clustered: boolean,
): string {
  const labels = tests.map((test) => testLabel(test, clustered));
  return standingsOf(labels, verdicts, clustered)
    .map(({ heading, tests }) => `${heading}: ${tests}.`)
    .join(" ");
}
