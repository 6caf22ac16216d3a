// The panels that a first result does not need. Their contents are fetched when they first show.
import type { JSX } from "preact";
import type { ViewProps } from "../calculator/view-props.ts";
import { onDemand } from "../ui/on-demand.tsx";
import { Fold, Panel } from "../ui/panel.tsx";
import type { ResultProps } from "./result-props.ts";

const Models = onDemand(async () => (await import("./regression/models.tsx")).Models);
const Intervals = onDemand(async () => (await import("./comparison/intervals.tsx")).Intervals);
const Diagnostics = onDemand(async () => (await import("./diagnostics/diagnostics.tsx")).Diagnostics);
const Exports = onDemand(async () => (await import("./export.tsx")).Exports);

export function ModelsPanel({ calculator: { kept, live }, display }: ViewProps): JSX.Element | null {
  if (kept.columns.value.length === 0 || !live.value) return null;
  return (
    <div class="result">
      <Panel title="Kept models" class="models">
        <Models kept={kept} canEdit={display.editable.includes("model")} />
      </Panel>
    </div>
  );
}

export function IntervalsPanel({ analysis: { report } }: ResultProps): JSX.Element | null {
  if (report.intervals.length === 0) return null;
  return (
    <Panel title="Intervals">
      <Intervals report={report} />
    </Panel>
  );
}

export function DiagnosticsPanel(props: ResultProps): JSX.Element {
  return (
    <Fold title="Diagnostics" summary="Leverage, residuals, variances and tails" class="major" open={props.compact}>
      <Diagnostics {...props} />
    </Fold>
  );
}

export function ExportPanel(props: ViewProps): JSX.Element | null {
  const { calculator, compact } = props;
  if (!calculator.shown.value && !calculator.fit.result.value) return null;
  return (
    <Fold
      title="Export"
      summary="Tables, a methods paragraph, an R script, settings"
      class="major no-print export"
      open={compact}
    >
      <Exports {...props} />
      {!compact && (
        <div class="actions">
          <button type="button" onClick={() => print()}>
            Print
          </button>
          <span class="hint">To use saved settings again, drop them on this page with the data.</span>
        </div>
      )}
    </Fold>
  );
}
