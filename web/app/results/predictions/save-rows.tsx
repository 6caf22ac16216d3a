import type { JSX } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { modelSpecOf } from "../../../engine/validation.ts";
import { fittedValues } from "../../../index.ts";
import { fittedRowsCsv } from "../../../report/export/fitted-rows.ts";
import type { ViewProps } from "../../calculator/view-props.ts";
import { download } from "../../ui/download.ts";
import { ErrorMessage } from "../../ui/fields.tsx";
import { ProgressBar } from "../../ui/progress.tsx";
import { Task } from "../../ui/task.ts";

/** So that a spreadsheet reads the file as UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";

export function SaveRows({ calculator: { spec, cache }, dataset: { table } }: ViewProps): JSX.Element {
  const task = useMemo(() => new Task<void>(), []);
  useEffect(() => () => task.stop(), [table]);
  const save = (): void =>
    void task.run(async ({ signal, onProgress }) => {
      const values = await fittedValues(table, modelSpecOf(spec.value), { cache, signal });
      const pieces = [new Blob([BYTE_ORDER_MARK])];
      let lines = 0;
      for (const piece of fittedRowsCsv(table, values)) {
        pieces.push(new Blob([piece]));
        lines += piece.split("\n").length - 1;
        onProgress?.({ fraction: Math.min(1, lines / values.rows.length), stage: "write" });
        await new Promise((resume) => setTimeout(resume));
        signal?.throwIfAborted();
      }
      download("fitted.csv", new Blob(pieces, { type: "text/csv" }));
    });
  return (
    <>
      <div class="actions">
        <button type="button" onClick={save}>
          Save the rows with fitted values and residuals
        </button>
      </div>
      {task.status.value === "running" && (
        <ProgressBar fraction={task.progress.value.fraction} label="Writing the rows" onCancel={task.cancel} />
      )}
      <ErrorMessage>{task.error.value?.message}</ErrorMessage>
    </>
  );
}
