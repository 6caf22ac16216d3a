// The panels that a first result does not need. Their contents are fetched when they first show.
import type { JSX } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { listed } from "../../report/grammar.ts";
import { settle } from "../calculator/analysis.ts";
import { bentColumns, isAdoptionTerm } from "../calculator/formula.ts";
import type { ViewProps } from "../calculator/view-props.ts";
import { onDemand } from "../ui/on-demand.tsx";
import { Fold, Panel } from "../ui/panel.tsx";
import { Dimmed } from "./dimmed.tsx";

const DataView = onDemand(async () => (await import("./data/data-view.tsx")).DataView);
const Predictions = onDemand(async () => (await import("./predictions/predictions.tsx")).Predictions);
const SaveRows = onDemand(async () => (await import("./predictions/save-rows.tsx")).SaveRows);
const Models = onDemand(async () => (await import("./regression/models.tsx")).Models);
const Intervals = onDemand(async () => (await import("./comparison/intervals.tsx")).Intervals);
const Diagnostics = onDemand(async () => (await import("./diagnostics/diagnostics.tsx")).Diagnostics);
const Exports = onDemand(async () => (await import("./export.tsx")).Exports);

/** It is open until there is a model to look at instead. */
export function DataPanel(props: ViewProps): JSX.Element | null {
  const { calculator, compact } = props;
  const lackedModel = useRef(false);
  lackedModel.current ||= !calculator.hasModel.value;
  if (!calculator.live.value) return null;
  const isOpen = compact || (lackedModel.current && !calculator.fit.result.value && !calculator.shown.value);
  return (
    <Fold
      key={isOpen}
      title="The data"
      summary={isOpen ? undefined : "Summary and scatter"}
      class="major"
      open={isOpen}
    >
      <DataView {...props} />
    </Fold>
  );
}

const MOST_BENT_NAMED = 3;

export function PredictionsPanel(props: ViewProps): JSX.Element | null {
  const { calculator, compact } = props;
  const [analysis, fit] = [calculator.shown.value, calculator.fit.result.value];
  if (!analysis && !fit) return null;
  const formula = calculator.picks.formula.value;
  const bent = bentColumns(formula);
  const summary = bent.length > 0 ? `No one coefficient is the effect of ${listed(bent, MOST_BENT_NAMED)}` : undefined;
  return (
    <Dimmed calculator={calculator} isStale={(fit ? calculator.isFitStale : calculator.isStale).value}>
      {formula.terms.some(isAdoptionTerm) ? (
        // Its coefficients are already average effects, so it has no slopes to add.
        <Fold title="Fitted values" class="major no-print" open={compact}>
          <SaveRows {...props} />
        </Fold>
      ) : (
        <Fold title="Slopes and predictions" summary={summary} class="major" open={compact}>
          <Predictions {...props} />
        </Fold>
      )}
    </Dimmed>
  );
}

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

/** The tests bring the intervals, or without a hypothesis the regression does. */
export function IntervalsPanel({ calculator }: ViewProps): JSX.Element | null {
  const { shown, fit, isStale, isFitStale } = calculator;
  const [report, regression] = [shown.value?.report, fit.result.value?.regression];
  const result = useMemo(
    () =>
      report ??
      (regression && fit.hasStopped.value
        ? { ...regression, intervals: regression.intervals.map(settle) }
        : regression),
    [report, regression, fit.hasStopped.value],
  );
  if (!result?.intervals.length) return null;
  return (
    <Dimmed calculator={calculator} isStale={(report ? isStale : isFitStale).value}>
      <Panel title="Intervals">
        <Intervals result={result} />
      </Panel>
    </Dimmed>
  );
}

export function DiagnosticsPanel({ calculator, compact }: ViewProps): JSX.Element | null {
  const [analysis, fit] = [calculator.shown.value, calculator.fit.result.value];
  const subject = analysis ?? fit;
  if (!subject) return null;
  return (
    <Dimmed calculator={calculator} isStale={(analysis ? calculator.isStale : calculator.isFitStale).value}>
      <Fold title="Diagnostics" summary="Leverage, residuals, variances and tails" class="major" open={compact}>
        <Diagnostics calculator={calculator} subject={subject} />
      </Fold>
    </Dimmed>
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
