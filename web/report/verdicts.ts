// A design check in words: one verdict for each test, with its reason.
import type { BareDesignCheck, DesignCheck, Grade, Scenario, Verdict } from "../engine/experiment.ts";
import type { BareReport } from "../engine/report.ts";
import { formatPercent, testLabel } from "./format.ts";
import { guidanceReason } from "./guidance-words.ts";

const SCENARIO_LABELS: Record<Scenario, string> = {
  normal: "Normal errors",
  resampled: "Errors like the residuals",
  "heavy-tails": "Heavy tails",
  "fitted-variances": "Variances fitted from the residuals",
  "leverage-variances": "Variances that grow with leverage",
  severe: "Severely unequal variances",
  clustered: "Errors correlated within clusters",
  serial: "Errors correlated over time",
  power: "Power",
};

/** From best to worst. */
export const GRADE_LABELS: Record<Grade, string> = {
  reliable: "Reliable",
  "little-power": "Little power",
  "only-if-equal": "Only with independent errors of one variance",
  unsuited: "Not suited",
  "over-rejects": "Rejects too often",
  "not-simulated": "Not simulated",
};

function reasonFor(verdict: Omit<Verdict, "reason">, place: number, { scenarios }: BareDesignCheck): string {
  const worst = scenarios.find(
    ({ name, tests }) => name !== "power" && tests[place]!.rejectionRate === verdict.worstSize,
  );
  const size = `${formatPercent(verdict.worstSize, 1)} of true nulls`;
  const detected = `${formatPercent(verdict.power, 0)} of the false ones`;
  const failure = `It rejected ${size} in the case “${worst && SCENARIO_LABELS[worst.name]}”.`;
  return {
    reliable: `It rejected at most ${size}, and detected ${detected}.`,
    "little-power": `It rejected at most ${size}, but detected only ${detected}.`,
    "only-if-equal": failure,
    unsuited: `It rejected at most ${size}, and detected ${detected}, but these cases do not cover every risk. ${verdict.guidance.reason}`,
    "over-rejects": failure,
    "not-simulated": scenarios[0]?.tests[place]?.unavailable ?? "It could be computed in no sample.",
  }[verdict.grade];
}

/** "Wild bootstrap: reliable. It rejected at most…", for each test, the best first. */
export function verdictLines({ verdicts, scenarios, errors }: Omit<DesignCheck, "summary">): string[] {
  return Object.entries(GRADE_LABELS).flatMap(([grade, words]) =>
    verdicts.flatMap((verdict, place) =>
      verdict.grade === grade
        ? [`${testLabel(scenarios[0]!.tests[place]!, errors.kind)}: ${words.toLowerCase()}. ${verdict.reason}`]
        : [],
    ),
  );
}

/** `report` lists the same tests as `check`. */
export function designCheckInWords(check: BareDesignCheck, report: BareReport): DesignCheck {
  const verdicts = check.verdicts.map((bare, place) => {
    const verdict = { ...bare, guidance: { ...bare.guidance, reason: guidanceReason(report.tests[place]!, report) } };
    return { ...verdict, reason: reasonFor(verdict, place, check) };
  });
  const scenarios = check.scenarios.map(({ name, tests }) => ({ name, label: SCENARIO_LABELS[name], tests }));
  const worded = { ...check, scenarios, verdicts };
  return { ...worded, summary: verdictLines(worded).join(" ") };
}
