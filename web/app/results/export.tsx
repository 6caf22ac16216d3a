import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { ModelSpec, Regression, Report } from "../../index.ts";
import * as exported from "../../report/export/index.ts";
import { toLatex } from "../../report/export/latex-table.ts";
import { regressionTable } from "../../report/export/regression.ts";
import { intervalsTable } from "../../report/export/results.ts";
import { toJson, toMarkdown, type TextTable } from "../../report/export/text-table.ts";
import { writeSettings } from "../../report/settings.ts";
import type { Analysis, Fit } from "../calculator/analysis.ts";
import type { Dataset } from "../calculator/dataset.ts";
import type { ViewProps } from "../calculator/view-props.ts";
import type { PageSpec } from "../setup/setup.ts";
import { SelectField } from "../ui/fields.tsx";
import { TextExport, type TextFormat } from "../ui/text-export.tsx";

const SUBJECTS = ["The tests", "The regression"].map((label) => ({ label, value: label }));

function rFormat(result: Report | Regression, spec: ModelSpec, { table, name }: Dataset): TextFormat {
  return {
    label: "R script",
    file: "analysis.R",
    text: () => exported.rScript(result, spec, table, name),
    companion() {
      const data = exported.rDataFile(result, spec, table, name);
      return data.isNeeded ? { label: "the data for R", file: data.name, text: data.text } : undefined;
    },
  };
}

function testFormats({ report, spec, dataset }: Analysis): TextFormat[] {
  return [
    { label: "Methods paragraph", file: "methods.txt", text: () => exported.methodsParagraph(report, spec) },
    { label: "CSV", file: "results.csv", text: () => exported.resultsCsv(report) },
    { label: "Markdown", file: "results.md", text: () => exported.resultsMarkdown(report) },
    { label: "LaTeX", file: "results.tex", text: () => exported.resultsLatex(report) },
    { label: "JSON", file: "results.json", text: () => exported.resultsJson(report, spec) },
    rFormat(report, spec, dataset),
  ];
}

function regressionFormats({ regression, spec, dataset }: Fit): TextFormat[] {
  const tables = (): TextTable[] => [
    regressionTable(regression, { table: dataset.table }),
    ...(regression.intervals.length > 0 ? [intervalsTable(regression)] : []),
  ];
  return [
    { label: "Methods paragraph", file: "methods.txt", text: () => exported.methodsParagraph(regression, spec) },
    { label: "CSV", file: "regression.csv", text: () => exported.regressionCsv(regression) },
    { label: "Markdown", file: "regression.md", text: () => tables().map(toMarkdown).join("\n") },
    { label: "LaTeX", file: "regression.tex", text: () => toLatex(...tables()) },
    { label: "JSON", file: "regression.json", text: () => toJson({ spec, regression }) },
    rFormat(regression, spec, dataset),
  ];
}

function settingsFormat({ standardErrors, ...asked }: PageSpec, { reading }: Dataset): TextFormat {
  const text = (): string => writeSettings({ spec: { ...asked, leading: true }, standardErrors, reading });
  return { label: "Settings", file: "settings.json", text };
}

export function Exports({ calculator, dataset }: ViewProps): JSX.Element {
  const [subject, setSubject] = useState(SUBJECTS[0]!.value);
  const [analysis, fit, spec] = [calculator.analysis.result.value, calculator.fit.result.value, calculator.spec.value];
  const formats = useMemo(() => {
    const isOfTests = analysis && (!fit || subject === SUBJECTS[0]!.value);
    return [...(isOfTests ? testFormats(analysis) : regressionFormats(fit!)), settingsFormat(spec, dataset)];
  }, [analysis, fit, spec, subject]);
  if (!calculator.isFinished.value)
    return <p class="hint">Results can be exported once they are complete and current.</p>;
  return (
    <>
      {analysis && fit && (
        <SelectField label="What to export" layout="inline" value={subject} choices={SUBJECTS} onChange={setSubject} />
      )}
      <TextExport formats={formats} />
    </>
  );
}
