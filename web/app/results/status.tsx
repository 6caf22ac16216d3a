import type { JSX } from "preact";
import { InputError } from "../../common/input-error.ts";
import { INTERVALS, TESTS, type Method } from "../../engine/catalogue.ts";
import { answerInWords } from "../../report/answer.ts";
import type { Calculator } from "../calculator/calculator.ts";
import type { InputName } from "../setup/setup.ts";
import { ErrorMessage } from "../ui/fields.tsx";
import { ProgressBar } from "../ui/progress.tsx";

const STAGES: Record<string, Method | undefined> = { ...INTERVALS, ...TESTS };

/** One line above the results: their progress, or why they are not current. */
export function Status({
  calculator,
  editable,
}: {
  calculator: Calculator;
  editable: readonly InputName[];
}): JSX.Element {
  const { status, progress, error, result, cancel } = calculator.analysis;
  const isStale = calculator.isStale.value;
  const fault = calculator.fault.value;
  const shownAtInput = fault && editable.includes(fault);
  const isCancelled = status.value === "cancelled";
  const remarks = [
    shownAtInput && `Correct the ${fault} to see results.`,
    isCancelled && "Cancelled.",
    isStale && !calculator.isComplete.value && "A model and a hypothesis are needed.",
    isStale && "The results below are for earlier inputs.",
  ].filter(Boolean);
  const isRunning = status.value === "running";
  const canRetry = isCancelled || (error.value && !(error.value instanceof InputError));
  const label = `${STAGES[progress.value.stage]?.label ?? "Computing"}${isStale ? " (earlier results below)" : ""}`;
  return (
    <>
      <div class={isRunning || remarks.length > 0 || canRetry ? "status active" : "status"}>
        {isRunning ? (
          <ProgressBar fraction={progress.value.fraction} label={label} onCancel={cancel} />
        ) : (
          <span>{remarks.join(" ")}</span>
        )}
        {canRetry && (
          <button type="button" class="quiet" onClick={calculator.runTests}>
            Run again
          </button>
        )}
      </div>
      <span class="visually-hidden" role="status">
        {calculator.isFinished.value && answerInWords(result.value!.report).headline}
      </span>
      <ErrorMessage>{!shownAtInput && error.value?.message}</ErrorMessage>
    </>
  );
}
