import type { ComponentChildren, JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Calculator } from "../calculator/calculator.ts";
import type { ViewProps } from "../calculator/view-props.ts";
import type { PanelName } from "../setup/setup.ts";
import { Guarded } from "../ui/guarded.tsx";
import type { View } from "../ui/on-demand.tsx";
import { AnswerPanel } from "./answer/answer.tsx";
import { BootstrapPanel } from "./comparison/bootstrap.tsx";
import { Coefficients } from "./comparison/coefficients.tsx";
import { Comparison } from "./comparison/comparison.tsx";
import { DesignCheckPanel } from "./diagnostics/design-check.tsx";
import { Dimmed } from "./dimmed.tsx";
import { Interrupted, isInterrupted } from "./interrupted.tsx";
import {
  DataPanel,
  DiagnosticsPanel,
  ExportPanel,
  IntervalsPanel,
  ModelsPanel,
  PredictionsPanel,
} from "./later-panels.tsx";
import { HypothesisPrompt, NextStep } from "./next-step.tsx";
import { RegressionPanel } from "./regression/regression.tsx";
import type { ResultProps } from "./result-props.ts";
import { useRevealedAnswer } from "./reveal-answer.ts";
import { Status } from "./answer/status.tsx";

/** A panel that shows only once a hypothesis has been tested. */
function ofTests(Panel: View<ResultProps>): View<ViewProps> {
  return ({ calculator, display, compact }) => {
    const analysis = calculator.shown.value;
    if (!analysis) return null;
    return (
      <Dimmed calculator={calculator} isStale={calculator.isStale.value}>
        <Panel
          {...{ calculator, analysis, compact }}
          canEdit={display.editable.includes("options")}
          canMend={display.editable.length > 0}
        />
      </Dimmed>
    );
  };
}

const AnswerOrNone: View<ResultProps> = (props) =>
  isInterrupted(props.calculator) ? <Interrupted /> : <AnswerPanel {...props} />;

const VIEWS: Record<PanelName, View<ViewProps>> = {
  describe: DataPanel,
  answer: ofTests(AnswerOrNone),
  regression: RegressionPanel,
  predictions: PredictionsPanel,
  models: ModelsPanel,
  comparison: ofTests(Comparison),
  "design-check": ofTests(DesignCheckPanel),
  bootstrap: ofTests(BootstrapPanel),
  coefficients: ofTests(Coefficients),
  intervals: IntervalsPanel,
  diagnostics: DiagnosticsPanel,
  export: ExportPanel,
};

/** Without a hypothesis, the regression stands in for the answer. */
function panelsShown({ calculator, display: { panels } }: ViewProps): readonly PanelName[] {
  if (calculator.isComplete.value || panels.includes("regression")) return panels;
  return panels.map((name) => (name === "answer" ? "regression" : name));
}

function stateOf({ isStale, isFitStale, isFinished, hasStopped }: Calculator): string {
  if (isStale.value || isFitStale.value) return "stale";
  return isFinished.value ? "done" : hasStopped.value ? "stopped" : "waiting";
}

export function Results({ children, ...props }: ViewProps & { children?: ComponentChildren }): JSX.Element {
  const { calculator, compact } = props;
  const hasResults = !!(calculator.shown.value ?? calculator.fit.result.value);
  const box = useRef<HTMLDivElement>(null);
  useRevealedAnswer(calculator, box, !compact);
  return (
    <div class="results" data-state={stateOf(calculator)} ref={box}>
      {calculator.live.value ? (
        <Status {...props} />
      ) : (
        <div class="actions">
          <button type="button" class="primary" onClick={() => (calculator.live.value = true)}>
            {calculator.isComplete.value ? "Run the tests" : "Run the regression"}
          </button>
        </div>
      )}
      {compact ? <HypothesisPrompt {...props} /> : <NextStep {...props} />}
      {panelsShown(props).map((name) => {
        const Panel = VIEWS[name];
        return (
          <Guarded key={name} inputs={calculator.sources.value}>
            <Panel {...props} />
          </Guarded>
        );
      })}
      {hasResults && children}
    </div>
  );
}
