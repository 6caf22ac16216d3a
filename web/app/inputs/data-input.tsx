import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { InputError } from "../../common/input-error.ts";
import { counted } from "../../report/grammar.ts";
import type { Calculator } from "../calculator/calculator.ts";
import { nameOf, type Dataset } from "../calculator/dataset.ts";
import { findExample } from "../setup/examples.ts";
import { checkAddress } from "../setup/parameters.ts";
import { ErrorMessage } from "../ui/fields.tsx";
import { Fold, Panel } from "../ui/panel.tsx";
import { ProgressBar } from "../ui/progress.tsx";
import { FileButton, openPasted } from "./file-intake.tsx";
import { Preparation } from "./preparation.tsx";
import { Preview } from "./preview.tsx";
import { ReadingNotes } from "./reading-notes.tsx";
import { describeReading, ReadingOverrides } from "./reading.tsx";

/** The progress of reading, or why it failed. */
export function LoadingState({ calculator }: { calculator: Calculator }): JSX.Element | null {
  const { status, progress, error, cancel } = calculator.loading;
  const source = calculator.request.value?.source;
  if (status.value === "running")
    return <ProgressBar fraction={progress.value.fraction} label={`Reading ${nameOf(source!)}`} onCancel={cancel} />;
  if (error.value instanceof InputError && error.value.code === "data-needed")
    return (
      <p class="notice" role="status">
        {error.value.message}
      </p>
    );
  return <ErrorMessage>{error.value?.message}</ErrorMessage>;
}

export function PasteOrAddress({ calculator }: { calculator: Calculator }): JSX.Element {
  const id = useId();
  const [text, setText] = useState("");
  function open(): void {
    if (!/^https?:\/\/\S+$/.test(text.trim())) return openPasted(calculator, text);
    try {
      void calculator.open({ kind: "url", url: checkAddress(text.trim()) });
    } catch {
      calculator.loading.fail(new Error("This is not a valid web address. Copy it again from the address bar."));
    }
  }
  return (
    <Fold title="Paste cells or a web address" class="small">
      <div class="field">
        <label for={id}>Cells with their names in the first row, or the address of a data file</label>
        <textarea id={id} class="code" rows={4} value={text} onInput={(event) => setText(event.currentTarget.value)} />
      </div>
      <div class="actions">
        <button type="button" disabled={text.trim() === ""} onClick={open}>
          Read it
        </button>
      </div>
    </Fold>
  );
}

export function DataInput({ calculator, dataset }: { calculator: Calculator; dataset: Dataset }): JSX.Element {
  const { name, source, table } = dataset;
  const example = source.kind === "example" ? findExample(source.id) : undefined;
  return (
    <Panel title="Data" actions={<FileButton calculator={calculator} label="Open another file" class="quiet" />}>
      <p class="data-name">
        <b>{name}</b>{" "}
        <span class="muted">
          {counted(table.rows, "row")}, {counted(table.columns.length, "column")}
        </span>
      </p>
      <p class="hint">{example ? example.credit : table.reading && describeReading(table.reading)}</p>
      {!example && <ReadingNotes calculator={calculator} dataset={dataset} />}
      <LoadingState calculator={calculator} />
      <div class="fold-row">
        <Fold title="Preview and how it is read" class="small" open={(table.reading?.sheets.length ?? 0) > 1}>
          <ReadingOverrides calculator={calculator} />
          <Preview calculator={calculator} dataset={dataset} />
        </Fold>
        <Preparation calculator={calculator} />
      </div>
    </Panel>
  );
}
