import type { JSX } from "preact";
import type { TestResult } from "../../engine/report.ts";
import type { CalculatorProps } from "../calculator/view-props.ts";
import { roughTime } from "./rough-time.ts";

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
