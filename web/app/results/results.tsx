import type { ComponentChildren, JSX } from "preact";
import type { Calculator } from "../calculator/calculator.ts";
import type { ViewProps } from "../calculator/view-props.ts";
import type { PanelName } from "../setup/setup.ts";
import type { View } from "../ui/on-demand.tsx";
import { AnswerPanel } from "./answer/answer.tsx";
import { BootstrapPanel } from "./comparison/bootstrap.tsx";
import { Coefficients } from "./comparison/coefficients.tsx";
import { Comparison } from "./comparison/comparison.tsx";
import { DesignCheckPanel } from "./diagnostics/design-check.tsx";
import { Dimmed } from "./dimmed.tsx";
import { DiagnosticsPanel, ExportPanel, IntervalsPanel, ModelsPanel } from "./later-panels.tsx";
import { FirstRows, NextStep } from "./next-step.tsx";
import { RegressionPanel } from "./regression/regression.tsx";
import type { ResultProps } from "./result-props.ts";
import { Status } from "./answer/status.tsx";

/** A panel that shows only once a hypothesis has been tested. */
function ofTests(Panel: View<ResultProps>): View<ViewProps> {
  return ({ calculator, display, compact }) => {
    const analysis = calculator.shown.value;
    if (!analysis) return null;
    return (
      <Dimmed calculator={calculator} isStale={calculator.isStale.value}>
        <Panel {...{ calculator, analysis, compact }} canEdit={display.editable.includes("options")} />
      </Dimmed>
    );
  };
}

const VIEWS: Record<PanelName, View<ViewProps>> = {
  answer: ofTests(AnswerPanel),
  regression: RegressionPanel,
  models: ModelsPanel,
  comparison: ofTests(Comparison),
  "design-check": ofTests(DesignCheckPanel),
  bootstrap: ofTests(BootstrapPanel),
  coefficients: ofTests(Coefficients),
  intervals: ofTests(IntervalsPanel),
  diagnostics: ofTests(DiagnosticsPanel),
  export: ExportPanel,
};

function stateOf({ isStale, isFitStale, isFinished, hasStopped }: Calculator): string {
  if (isStale.value || isFitStale.value) return "stale";
  return isFinished.value ? "done" : hasStopped.value ? "stopped" : "waiting";
}

export function Results({ children, ...props }: ViewProps & { children?: ComponentChildren }): JSX.Element {
  const { calculator, display, compact } = props;
  const hasResults = !!(calculator.shown.value ?? calculator.fit.result.value);
  return (
    <div class="results" data-state={stateOf(calculator)}>
      {calculator.live.value ? (
        <Status {...props} />
      ) : (
        <div class="actions">
          <button type="button" class="primary" onClick={() => (calculator.live.value = true)}>
            {calculator.isComplete.value ? "Run the tests" : "Run the regression"}
          </button>
        </div>
      )}
      {!compact && <NextStep {...props} />}
      {display.panels.map((name) => {
        const Panel = VIEWS[name];
        return <Panel key={name} {...props} />;
      })}
      {hasResults && children}
      {!compact && <FirstRows {...props} />}
    </div>
  );
}
