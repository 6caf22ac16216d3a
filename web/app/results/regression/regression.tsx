import type { JSX } from "preact";
import type { Regression } from "../../../engine/regression-result.ts";
import { errorsInWords, ignoredDependence } from "../../../report/error-words.ts";
import {
  fitInWords,
  ignoresDependence,
  standardErrorsInWords,
  showsOverallTest,
} from "../../../report/regression-words.ts";
import { estimatorName, instrumentLines } from "../../../report/instrument-words.ts";
import { textbookF } from "../../../report/statistic-words.ts";
import { counted, listed } from "../../../report/grammar.ts";
import type { CalculatorProps, ViewProps } from "../../calculator/view-props.ts";
import { MOST_KEPT } from "../../setup/kept.ts";
import { Panel } from "../../ui/panel.tsx";
import { DoubtNote, Notes } from "../answer/doubts.tsx";
import { EventBaseHint } from "./base-level.tsx";
import { CoefficientFigure } from "./coefficient-figure.tsx";
import { CoefficientTable } from "./coefficient-table.tsx";
import { Dimmed } from "../dimmed.tsx";
import { PrintedModel } from "../printed-model.tsx";
import { StandardErrorsMenu } from "./standard-errors.tsx";

const MOST_BASES_LISTED = 12;

function KeepButton({ calculator: { kept } }: CalculatorProps): JSX.Element {
  const offer = kept.offer.value;
  const column = `(${kept.place.value + 1})`;
  const texts = {
    wait: "Keep",
    new: "Keep",
    full: `${MOST_KEPT} are kept`,
    "add-test": `Keep this test in ${column}`,
    kept: `Kept as ${column}`,
  };
  const isOffered = offer === "new" || offer === "add-test";
  // The table may lie below a long regression and its plot.
  const showTable = ({ currentTarget }: JSX.TargetedEvent<HTMLElement>): void =>
    currentTarget.closest(".results")!.querySelector(".models")!.scrollIntoView({ block: "nearest" });
  const action = isOffered ? kept.keep : offer === "wait" ? undefined : showTable;
  // Not `disabled`, which would drop the keyboard's focus once it is pressed.
  return (
    <button
      type="button"
      title={action === showTable ? "Go to the table of models" : "Add this as a column to a table of models"}
      aria-live="polite"
      aria-disabled={!action}
      onClick={action}
    >
      {texts[offer]}
    </button>
  );
}

/** The sentences under the table that say what was fitted. */
function described(regression: Regression, weightBy: string | undefined): string {
  const { effects, terms, errors } = regression;
  const estimator = estimatorName(regression);
  const levels = effects.map(({ name, levels }) => `${name} (${counted(levels, "level")})`);
  const bases = terms.flatMap(({ name, base }) => (base === null ? [] : `${base} for ${name}`));
  return [
    estimator && `Estimator: ${estimator}.`,
    levels.length > 0 && `Fixed effects: ${listed(levels)}.`,
    bases.length > 0 && `Base ${bases.length === 1 ? "level" : "levels"}: ${listed(bases, MOST_BASES_LISTED)}.`,
    errors.kind !== "independent" && `The errors are ${errorsInWords(errors)}.`,
    weightBy !== undefined && `Weighted by ${weightBy}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function RegressionPanel({ calculator, display: { panels, editable } }: ViewProps): JSX.Element | null {
  const fit = calculator.fit.result.value;
  if (!fit) return null;
  const { regression, spec, dataset } = fit;
  const errors = standardErrorsInWords(regression);
  const canEdit = editable.includes("options");
  const isTested = !!calculator.shown.value;
  const inAnswer = panels.includes("answer") ? (calculator.shown.value?.report.notes ?? []) : [];
  const notes = regression.notes.filter(({ message }) => !inAnswer.some((note) => note.message === message));
  const tested = calculator.shown.value?.report.doubts ?? [];
  // A doubt of the tests also knows how to rewrite the hypothesis.
  const doubts = regression.doubts.flatMap((doubt) => {
    const same = tested.find(({ code }) => code === doubt.code);
    return same && panels.includes("answer") ? [] : [same ?? doubt];
  });
  const mending = { calculator, canMend: editable.length > 0, isStale: calculator.isFitStale.value };
  const label = calculator.labelOf(regression.response);
  const controls = (
    <div class="panel-controls no-print">
      {canEdit && <StandardErrorsMenu calculator={calculator} regression={regression} />}
      {panels.includes("models") && editable.length > 0 && <KeepButton calculator={calculator} />}
    </div>
  );
  return (
    <Dimmed calculator={calculator} isStale={calculator.isFitStale.value}>
      <Panel title="Regression" class="coefficients" actions={controls}>
        {doubts.map((doubt) => (
          <DoubtNote {...mending} doubt={doubt} />
        ))}
        <p class="fit">
          <b>{regression.response}</b>
          {label && ` (${label})`}
          {spec.subset && (
            <>
              {" "}
              where <code>{spec.subset}</code>
            </>
          )}
          : {fitInWords(regression)}.{showsOverallTest(regression) && ` Overall ${textbookF(regression)}.`}
        </p>
        {!isTested && (
          <p class="print-only">
            <PrintedModel spec={spec} dataset={dataset} />
          </p>
        )}
        {ignoresDependence(regression) && (
          <p class="note">
            These standard errors ignore {ignoredDependence(regression.errors)}, and may be far too small.
          </p>
        )}
        {editable.includes("model") &&
          regression.terms.map((term) => <EventBaseHint calculator={calculator} term={term} />)}
        {regression.coefficients.length > 0 && (
          <CoefficientTable
            {...{ calculator, regression, errors }}
            canMend={canEdit}
            offersIntervals={canEdit && panels.includes("intervals")}
          />
        )}
        <p class="caption">{described(regression, spec.weightBy)}</p>
        {instrumentLines(regression).map((line) => (
          <p class="caption instruments">{line}</p>
        ))}
        <Notes {...mending} notes={notes} />
        <CoefficientFigure
          {...{ calculator, regression, errors }}
          canEditModel={editable.includes("model")}
          canTest={editable.includes("hypothesis")}
        />
      </Panel>
    </Dimmed>
  );
}
