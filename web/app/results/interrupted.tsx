import type { JSX } from "preact";
import { leadingTests } from "../../engine/policy/lead.ts";
import type { Calculator } from "../calculator/calculator.ts";

/** Whether the run stopped before the leading tests had results. The tests that did finish are no answer then. */
export function isInterrupted({ analysis }: Calculator): boolean {
  const report = analysis.result.value?.report;
  if (!report || !analysis.hasStopped.value) return false;
  const { equalVariances, unequalVariances } = leadingTests(report);
  return !!(equalVariances?.pending ?? unequalVariances?.pending);
}

export function Interrupted(): JSX.Element {
  return (
    <section class="answer">
      <h2>The run was stopped before it had an answer.</h2>
      <p class="answer-meaning">
        This says nothing about the hypothesis. Run it again, with fewer draws if it is slow.
      </p>
    </section>
  );
}
