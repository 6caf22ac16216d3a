import type { JSX } from "preact";
import { useCallback, useState } from "preact/hooks";
import { TESTS } from "../../engine/catalogue.ts";
import type { DesignCheck } from "../../engine/experiment.ts";
import type { Report, TestResult } from "../../engine/report.ts";
import { verdictOf } from "../../report/answer.ts";
import { formatNumber, formatPercent } from "../../report/format.ts";
import { wordingFor } from "../../report/wording.ts";
import { TestChooser } from "../inputs/test-chooser.tsx";
import { DataTable, type TableColumn } from "../ui/data-table.tsx";
import { Checkbox } from "../ui/fields.tsx";
import { Figure } from "../ui/figure.tsx";
import { Fold, Panel } from "../ui/panel.tsx";
import { familyOf, inFamilyOrder, pValuePlot } from "./p-value-plot.ts";
import type { ResultProps } from "./result-props.ts";

function SimulationError({ test }: { test: TestResult }): JSX.Element | null {
  const error = test.bootstrap?.simulationError;
  return error ? <span class="simulation-error">±{error.toPrecision(1)}</span> : null;
}

function remarkOn(test: TestResult, explain: boolean): string {
  const { explanation, assumptions } = TESTS[test.method];
  const { suited, reason } = test.guidance;
  if (test.unavailable) return test.unavailable;
  if (explain) return `${explanation} Assumes: ${assumptions} ${reason}`;
  return suited ? "" : `† ${reason}`;
}

function TestTable({ report, check }: { report: Report; check?: DesignCheck }): JSX.Element {
  const [explain, setExplain] = useState(false);
  const { testLabel, formatP } = wordingFor(report);
  const rate = (header: string, name: "worstSize" | "power"): TableColumn<TestResult> => ({
    header,
    numeric: true,
    cell: (test) => formatPercent(check?.verdicts[report.tests.indexOf(test)]?.[name], 1),
  });
  const columns: TableColumn<TestResult>[] = [
    { header: "Test", cell: (test) => `${testLabel(test)}${test.guidance.suited ? "" : " †"}` },
    { header: "Statistic", numeric: true, cell: (test) => formatNumber(test.statistic) },
    { header: "Critical value", numeric: true, cell: (test) => formatNumber(test.criticalValue) },
    { header: "p-value", numeric: true, cell: formatP },
    { header: <span class="visually-hidden">Simulation error</span>, cell: (test) => <SimulationError test={test} /> },
    ...(check ? [rate("Worst size", "worstSize"), rate("Power", "power")] : []),
    { header: "The null is", numeric: true, cell: verdictOf },
  ];
  return (
    <div class="test-table">
      <DataTable
        label="Test results"
        columns={columns}
        rows={inFamilyOrder(report.tests)}
        group={familyOf}
        rowClass={(test) => (test.guidance.suited ? undefined : "muted")}
        remark={(test) => remarkOn(test, explain)}
      />
      <div class="table-foot">
        <p class="caption">† Not suited to this design. ± is a bootstrap p-value’s simulation error.</p>
        <Checkbox label="Explain each test" checked={explain} onChange={setExplain} />
      </div>
    </div>
  );
}

export function Comparison({ calculator, analysis: { report }, canEdit, compact }: ResultProps): JSX.Element {
  const options = useCallback((width: number) => pValuePlot(report, width), [report]);
  const check = calculator.designCheck.result.value;
  const table = <TestTable report={report} check={check} />;
  return (
    <Panel title="Comparison">
      <Figure
        name="p-values"
        title="What each test says"
        description="Each test’s p-value on a log axis. The table of test results gives the numbers."
        caption="A test rejects in the shaded region, left of α. Filled marks suit this design and hollow ones do not. A triangle lies further left than it is drawn."
        options={options}
      />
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
