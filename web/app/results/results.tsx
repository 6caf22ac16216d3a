import type { ComponentChildren, JSX } from "preact";
import type { ViewProps } from "../calculator/view-props.ts";
import { PANELS, type PanelName } from "../setup/setup.ts";
import { namesOf } from "../ui/names-of.ts";
import { AnswerPanel } from "./answer.tsx";
import { BootstrapPanel } from "./bootstrap.tsx";
import { Coefficients } from "./coefficients.tsx";
import { Comparison } from "./comparison.tsx";
import { DesignCheckPanel } from "./design-check.tsx";
import { Diagnostics } from "./diagnostics.tsx";
import { ExportPanel } from "./export.tsx";
import { Intervals } from "./intervals.tsx";
import { NextStep } from "./next-step.tsx";
import type { ResultProps } from "./result-props.ts";
import { Status } from "./status.tsx";

const COMPONENTS: Record<PanelName, (props: ResultProps) => JSX.Element | null> = {
  answer: AnswerPanel,
  comparison: Comparison,
  "design-check": DesignCheckPanel,
  bootstrap: BootstrapPanel,
  coefficients: Coefficients,
  intervals: Intervals,
  diagnostics: Diagnostics,
  export: ExportPanel,
};

type ResultsProps = ViewProps & { children?: ComponentChildren };

export function Results({ calculator, dataset, display, compact, children }: ResultsProps): JSX.Element {
  const analysis = calculator.shown.value;
  const isStale = calculator.isStale.value;
  // Results that nothing is about to replace are also hidden from the keyboard and from screen readers.
  const isStuck = calculator.analysis.hasStopped.value || !calculator.isComplete.value;
  const canEdit = display.editable.includes("options");
  return (
    <div class="results" data-state={isStale ? "stale" : calculator.analysis.status.value}>
      {calculator.live.value ? (
        <Status calculator={calculator} editable={display.editable} />
      ) : (
        <div class="actions">
          <button type="button" class="primary" onClick={() => (calculator.live.value = true)}>
            Run the tests
          </button>
        </div>
      )}
      {!analysis && !compact && <NextStep calculator={calculator} dataset={dataset} />}
      {analysis && (
        <div class={isStale ? "stale" : undefined} inert={isStale && isStuck}>
          {namesOf(PANELS)
            .filter((name) => display.panels.includes(name))
            .map((name) => {
              const Component = COMPONENTS[name];
              return <Component key={name} {...{ calculator, analysis, canEdit, compact }} />;
            })}
        </div>
      )}
      {analysis && children}
    </div>
  );
}
