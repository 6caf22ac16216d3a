// One verdict for a test, from the design check's simulations and the guidance together.
import type { Grade, Performance } from "../experiment.ts";
import { lacksOnlyPower } from "./guidance.ts";
import type { BareGuidance } from "../report.ts";

/** Passing a few scenarios does not clear a test of a fault that is known from theory: the worse finding stands. */
export function gradeOf(performance: Performance, guidance: BareGuidance): Grade {
  if (performance.worstSize === null) return "not-simulated";
  if (!performance.holdsLevel) return performance.holdsLevelIfEqual ? "only-if-equal" : "over-rejects";
  if (!performance.hasPower && (guidance.suited || lacksOnlyPower(guidance))) return "little-power";
  return guidance.suited ? "reliable" : "unsuited";
}
