import type { JSX } from "preact";
import type { ViewProps } from "../calculator/view-props.ts";
import { Preview } from "../inputs/preview.tsx";
import { Panel } from "../ui/panel.tsx";

const MODEL_STEP = ["First, the model.", "Choose the response and tick its regressors, or type a formula as in R."];
const HYPOTHESIS_STEP = [
  "Now state the hypothesis.",
  "Tick the terms that have no effect under the null, or type equations such as x1 = x2. To test all but a few, press “All” and untick those few.",
];

/** In place of the results until there are some: what to do next, and the data. */
export function NextStep({ calculator, dataset }: Pick<ViewProps, "calculator" | "dataset">): JSX.Element | null {
  const isComplete = calculator.isComplete.value;
  if (isComplete && !calculator.analysis.hasStopped.value) return null;
  const [heading, advice] = calculator.outline.result.value?.terms.length ? HYPOTHESIS_STEP : MODEL_STEP;
  return (
    <>
      {!isComplete && (
        <section class="answer">
          <h2>{heading}</h2>
          <p class="answer-meaning">{advice}</p>
        </section>
      )}
      <Panel title="The first rows">
        <Preview calculator={calculator} dataset={dataset} />
      </Panel>
    </>
  );
}
