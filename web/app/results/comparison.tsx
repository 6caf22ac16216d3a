import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { TestChooser } from "../inputs/test-chooser.tsx";
import { Figure } from "../ui/figure.tsx";
import { Fold, Panel } from "../ui/panel.tsx";
import { pValueCaption, pValuePlot } from "./p-value-plot.ts";
import type { ResultProps } from "./result-props.ts";
import { TestTable } from "./test-table.tsx";

export function Comparison({ calculator, analysis: { report }, canEdit, compact }: ResultProps): JSX.Element {
  const options = useCallback((width: number) => pValuePlot(report, width), [report]);
  const check = calculator.designCheck.result.value;
  const hasPValues = report.tests.some((test) => test.pending || test.pValue !== null);
  const table = <TestTable report={report} check={check} />;
  return (
    <Panel title="Comparison">
      {hasPValues && (
        <Figure
          name="p-values"
          title="What each test says"
          description="Each test’s p-value on a log axis. The table of test results gives the numbers."
          caption={pValueCaption(report)}
          options={options}
        />
      )}
      {compact ? (
        <Fold title="The table, with the reasons" class="small" open={!!check}>
          {table}
        </Fold>
      ) : (
        table
      )}
      {canEdit && !compact && (
        <Fold title="Other tests and their options" class="small no-print">
          <TestChooser calculator={calculator} explained />
        </Fold>
      )}
    </Panel>
  );
}
