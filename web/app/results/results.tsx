import type { JSX } from "preact";
import type { WorkspaceProps } from "../calculator/workspace.tsx";
import { Preview } from "../inputs/preview.tsx";
import { namesOf, PANELS, type PanelName } from "../setup/setup.ts";
import { Panel } from "../ui/panel.tsx";
import { AnswerPanel } from "./answer.tsx";
import { BootstrapPanel } from "./bootstrap.tsx";
import { Coefficients } from "./coefficients.tsx";
import { Comparison } from "./comparison.tsx";
import { DesignCheckPanel } from "./design-check.tsx";
import { Diagnostics } from "./diagnostics.tsx";
import { ExportPanel } from "./export.tsx";
import { Intervals } from "./intervals.tsx";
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

function NextStep({ calculator, dataset }: Pick<WorkspaceProps, "calculator" | "dataset">): JSX.Element {
  const hasModel = !!calculator.outline.result.value?.terms.length;
  return (
    <>
      <section class="answer">
        <h2>{hasModel ? "Now state the hypothesis." : "First, the model."}</h2>
        <p class="answer-meaning">
          {hasModel
            ? "Tick the terms that have no effect under the null, or type equations such as x1 = x2. The answer appears here."
            : "Choose the response and tick its regressors, or type a formula as in R."}
        </p>
      </section>
      <Panel title="The first rows">
        <Preview calculator={calculator} dataset={dataset} />
      </Panel>
    </>
  );
}

export function Results({ calculator, dataset, display, compact, children }: WorkspaceProps): JSX.Element {
  const analysis = calculator.shown.value;
  const isStale = calculator.isStale.value;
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
      {!analysis && !compact && !calculator.isComplete.value && <NextStep calculator={calculator} dataset={dataset} />}
      {analysis && (
        <div class={isStale ? "stale" : undefined}>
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
