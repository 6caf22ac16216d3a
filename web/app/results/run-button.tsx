import type { JSX } from "preact";
import type { TestResult } from "../../engine/report.ts";
import { counted } from "../../report/words.ts";
import type { CalculatorProps } from "../calculator/view-props.ts";

/** One significant digit, since the time is only foreseen. */
function roughTime(seconds: number): string {
  const [amount, unit] =
    seconds < 55 ? [seconds, "second"] : seconds < 3300 ? [seconds / 60, "minute"] : [seconds / 3600, "hour"];
  return counted(Math.max(1, Math.round(Number(amount.toPrecision(1)))), unit);
}

/** Starts a slow test that waits for a click. */
export function RunButton({
  calculator,
  test,
  label,
}: CalculatorProps & { test: TestResult; label: string }): JSX.Element {
  const text = `Run, about ${roughTime(test.deferred!.seconds)}`;
  return (
    <>
      <button
        type="button"
        class="chip"
        aria-label={`${text}: ${label}`}
        onClick={() => calculator.insistOn(test.method)}
      >
        {text}
      </button>
      <span class="print-only">Not run</span>
    </>
  );
}
