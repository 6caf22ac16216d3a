import type { JSX } from "preact";
import { InputError } from "../../common/input-error.ts";
import type { Calculator } from "../calculator/calculator.ts";
import { LoadingState, PasteOrAddress } from "../inputs/data-input.tsx";
import { FileButton } from "../inputs/file-intake.tsx";
import { ReadingOverrides } from "../inputs/reading.tsx";
import { EXAMPLES } from "../setup/examples.ts";
import { Fold } from "../ui/panel.tsx";

/** The failures that another separator, encoding or header row may cure. */
const MISREADINGS = ["ragged-row", "unclosed-quote", "wrong-encoding", "unknown-column", "unknown-sheet"];

export function DropZone({ calculator }: { calculator: Calculator }): JSX.Element {
  const error = calculator.loading.error.value;
  const wasMisread = error instanceof InputError && MISREADINGS.includes(error.code);
  return (
    <div class="drop-zone">
      <p class="drop-title">Drop a CSV, Excel or Stata file here</p>
      <FileButton calculator={calculator} label="Choose a file" class="primary" />
      <p class="hint">It is read in your browser, and never leaves this computer.</p>
      <LoadingState calculator={calculator} />
      {wasMisread && (
        <Fold title="Read it another way" class="small">
          <ReadingOverrides calculator={calculator} />
        </Fold>
      )}
      <PasteOrAddress calculator={calculator} />
    </div>
  );
}

export function Start({ calculator }: { calculator: Calculator }): JSX.Element {
  return (
    <div class="start">
      <h1>Test a hypothesis in a regression with many regressors</h1>
      <p class="lede">
        With many regressors or restrictions, the textbook tests reject true hypotheses far too often. manyreg runs the
        corrected tests and the bootstraps, and says which can be trusted on your data.
      </p>
      <DropZone calculator={calculator} />
      <h2>
        Or open an example or <a href="manual/lesson-0-first-regression.html">a first lesson</a>
      </h2>
      <ul class="examples">
        {EXAMPLES.filter((example) => !example.isUnlisted).map((example) => (
          <li>
            <button type="button" onClick={() => void calculator.openExample(example)}>
              <span class="example-question">{example.question}</span>{" "}
              <span class="example-description">{example.description}</span>
            </button>
          </li>
        ))}
      </ul>
    </div>
  );
}
