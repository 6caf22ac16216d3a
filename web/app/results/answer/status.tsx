import type { JSX } from "preact";
import { InputError } from "../../../common/input-error.ts";
import { INTERVALS, TESTS, type MethodEntry } from "../../../engine/catalogue.ts";
import { answerInWords } from "../../../report/answer.ts";
import { fitInWords } from "../../../report/regression-words.ts";
import type { Calculator } from "../../calculator/calculator.ts";
import type { ViewProps } from "../../calculator/view-props.ts";
import { ErrorMessage } from "../../ui/fields.tsx";
import { ProgressBar } from "../../ui/progress.tsx";
import { changing } from "../changing.ts";

const STAGES: Record<string, MethodEntry | undefined> = { ...INTERVALS, ...TESTS };

/** What a screen reader is told when the results are in. */
function announcement({ isFinished, analysis, fit }: Calculator, showsAnswer: boolean): string | undefined {
  if (!isFinished.value) return undefined;
  if (analysis.result.value)
    return showsAnswer ? answerInWords(analysis.result.value.report).headline : "The tests are ready.";
  return fit.result.value && `The regression is ready: ${fitInWords(fit.result.value.regression)}.`;
}

/** One line above the results: their progress, or why they are not current. */
export function Status({ calculator, display: { editable, panels } }: ViewProps): JSX.Element {
  const tasks = [calculator.analysis, calculator.fit];
  const [error, fault] = [calculator.error.value, calculator.fault.value];
  const isStale = calculator.isStale.value || calculator.isFitStale.value;
  const shownAtInput = fault && editable.includes(fault);
  const isCancelled = tasks.some((task) => task.status.value === "cancelled");
  const remarks = [
    shownAtInput && `Correct the ${fault === "data" ? "marked setting of the data" : fault} to see results.`,
    isCancelled && "Cancelled.",
    isStale && "The dimmed results are for earlier inputs.",
  ].filter(Boolean);
  const progress = tasks.find((task) => task.status.value === "running")?.progress.value;
  const canRetry = isCancelled || (error && !(error instanceof InputError));
  // Their menu is part of the table, which is then out of reach.
  const hasUnfitErrors = !!calculator.errorAt("standardErrors") && editable.length > 0;
  const stage = STAGES[progress?.stage ?? ""]?.label ?? "Fitting the model";
  return (
    <>
      <div class={progress || remarks.length > 0 || canRetry ? "status active" : "status"}>
        {progress ? (
          <ProgressBar
            fraction={progress.fraction}
            label={stage + (isStale ? " (earlier results below)" : "")}
            onCancel={calculator.cancel}
          />
        ) : (
          <span>{remarks.join(" ")}</span>
        )}
        {hasUnfitErrors && (
          <button type="button" class="quiet" onClick={changing(calculator, { standardErrors: undefined })}>
            Use the usual standard errors
          </button>
        )}
        {canRetry && (
          <button type="button" class="quiet" onClick={calculator.runAgain}>
            Run again
          </button>
        )}
      </div>
      <span class="visually-hidden" role="status">
        {announcement(calculator, panels.includes("answer"))}
      </span>
      <ErrorMessage>{!shownAtInput && error?.message}</ErrorMessage>
    </>
  );
}
