// A design check that is under way, or was cancelled.
import type { DesignCheck } from "../../engine/experiment.ts";

/** With fewer, a sound test's rate may well be twice its level. A slow test runs in only a part of the samples. */
const FEWEST_SAMPLES = 100;

export interface ShownCheck extends DesignCheck {
  /** The places of the tests whose rates are withheld. */
  awaited: readonly number[];
}

/** Withholds the rates, and so the verdict, of each test that has been tried too seldom to be judged. */
export function withoutEarlyRates(check: DesignCheck): ShownCheck {
  const awaited = [...check.verdicts.keys()].filter((place) =>
    check.scenarios.some(({ tests }) => !tests[place]!.unavailable && tests[place]!.samples < FEWEST_SAMPLES),
  );
  const blanked = <Entry>(entries: readonly Entry[], blank: Partial<Entry>): Entry[] =>
    entries.map((entry, place) => (awaited.includes(place) ? { ...entry, ...blank } : entry));
  return {
    ...check,
    awaited,
    verdicts: blanked(check.verdicts, { worstSize: null, power: null }),
    scenarios: check.scenarios.map((scenario) => ({
      ...scenario,
      tests: blanked(scenario.tests, { rejectionRate: null, standardError: null }),
    })),
  };
}
