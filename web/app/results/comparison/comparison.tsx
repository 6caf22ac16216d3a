import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { ignoredDependence } from "../../../report/error-words.ts";
import { counted } from "../../../report/grammar.ts";
import { TestChooser } from "../../inputs/test-chooser.tsx";
import { Figure } from "../../ui/figure.tsx";
import { Fold, Panel } from "../../ui/panel.tsx";
import { useIsPrinting } from "../../ui/printing.ts";
import { pValueCaption, pValuePlot } from "./p-value-plot.ts";
import type { ResultProps } from "../result-props.ts";
import { TestTable } from "./test-table.tsx";

export function Comparison({ calculator, analysis: { report }, canEdit, compact }: ResultProps): JSX.Element {
  const ignoring = report.tests.filter((test) => test.ignoresClusters);
  const tests = report.tests.filter((test) => !test.ignoresClusters);
  const options = useCallback((width: number) => pValuePlot(report, tests, width), [report]);
  const hasPValues = tests.some((test) => test.pending || test.pValue !== null);
  const table = tests.length > 0 && <TestTable {...{ calculator, report, tests }} label="Test results" />;
  const isPrinting = useIsPrinting();
  const isNeeded = isPrinting || !hasPValues || !!calculator.designCheck.result.value;
  const waiting = tests.filter((test) => test.deferred).length;
  const summary = waiting > 0 ? `${counted(waiting, "slow test")} to run` : undefined;
  const ignoringTitle = `Tests that ignore ${ignoredDependence(report.errors)}`;
  return (
    <Panel title="Comparison">
      {hasPValues && (
        <Figure
          name="p-values"
          title="What each test says"
          description="Each test’s p-value on a log axis. The table of test results gives the numbers."
          caption={pValueCaption(tests)}
          options={options}
        />
      )}
      {table && (
        <Fold title="The table, with the reasons" summary={summary} class="small" open={isNeeded}>
          {table}
        </Fold>
      )}
      {ignoring.length > 0 && (
        <Fold title={ignoringTitle} summary={String(ignoring.length)} class="small">
          <TestTable {...{ calculator, report }} tests={ignoring} label={ignoringTitle} />
        </Fold>
      )}
      {canEdit && !compact && (
        <Fold title="Other tests and their options" class="small no-print">
          <TestChooser calculator={calculator} explained />
        </Fold>
      )}
    </Panel>
  );
}
