import type { JSX } from "preact";
import * as exported from "../../report/export/index.ts";
import { writeSettings } from "../../report/settings.ts";
import { Fold } from "../ui/panel.tsx";
import { TextExport, type TextFormat } from "../ui/text-export.tsx";
import type { ResultProps } from "./result-props.ts";

function formatsFor({ report, spec, dataset }: ResultProps["analysis"]): TextFormat[] {
  return [
    { label: "Methods paragraph", file: "methods.txt", text: () => exported.methodsParagraph(report, spec) },
    { label: "CSV", file: "results.csv", text: () => exported.resultsCsv(report) },
    { label: "Markdown", file: "results.md", text: () => exported.resultsMarkdown(report) },
    { label: "LaTeX", file: "results.tex", text: () => exported.resultsLatex(report) },
    { label: "JSON", file: "results.json", text: () => exported.resultsJson(report, spec) },
    { label: "R script", file: "analysis.R", text: () => exported.rScript(report, spec, dataset.table, dataset.name) },
    { label: "Settings", file: "settings.json", text: () => writeSettings({ spec, reading: dataset.reading }) },
  ];
}

export function ExportPanel({ calculator, analysis, compact }: ResultProps): JSX.Element {
  return (
    <Fold
      title="Export"
      summary="Tables, a methods paragraph, an R script, settings"
      class="major no-print"
      open={compact}
    >
      {calculator.isFinished.value ? (
        <TextExport formats={formatsFor(analysis)} />
      ) : (
        <p class="hint">Results can be exported once they are complete and current.</p>
      )}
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
