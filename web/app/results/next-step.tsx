// What shows while the inputs are incomplete: what to do next.
import type { JSX } from "preact";
import type { ViewProps } from "../calculator/view-props.ts";

/** The inputs scroll by themselves, or lie above the results, so the hypothesis may be out of sight. */
function goToHypothesis(): void {
  const panel = document.querySelector(".inputs .hypothesis")!;
  panel.scrollIntoView({ block: "nearest" });
  panel.querySelector<HTMLElement>("input, textarea")!.focus();
}

export function NextStep({ calculator }: ViewProps): JSX.Element | null {
  if (calculator.isComplete.value) return null;
  if (!calculator.fit.result.value) {
    return calculator.hasModel.value && !calculator.hasStopped.value ? null : (
      <section class="answer no-print">
        <h2>First, the model.</h2>
        <p class="answer-meaning">Choose the response and tick its regressors, or type a formula as in R.</p>
      </section>
    );
  }
  const { terms, effects } = calculator.picks.formula.value;
  if (terms.length + effects.length === 0) return <p class="next-step no-print">Now tick the regressors.</p>;
  return (
    <p class="next-step no-print">
      <button type="button" onClick={goToHypothesis}>
        Test a hypothesis
      </button>{" "}
      Tick the terms that have no effect under it, or type equations such as x1 = x2.
    </p>
  );
}

/** In an embed whose panels wait for a hypothesis. */
export function HypothesisPrompt({ calculator, display: { panels, editable } }: ViewProps): JSX.Element | null {
  const missing = calculator.hasModel.value ? "hypothesis" : "model";
  const isAwaited = missing === "model" || !panels.includes("regression");
  if (calculator.isComplete.value || !isAwaited || !editable.includes(missing)) return null;
  return <p class="next-step no-print">Type a {missing} above, or pick it from the list.</p>;
}
