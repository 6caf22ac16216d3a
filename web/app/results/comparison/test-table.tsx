import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { TESTS } from "../../../engine/catalogue.ts";
import { referenceLaw } from "../../../report/statistic-words.ts";
import { checkedPart } from "../../calculator/analysis.ts";
import type { CalculatorProps } from "../../calculator/view-props.ts";
import { RunButton } from "../run-button.tsx";
import type { Report, TestResult } from "../../../engine/report.ts";
import { verdictOf } from "../../../report/answer.ts";
import { formatNumber, formatPercent } from "../../../report/format.ts";
import { wordingFor } from "../../../report/label-context.ts";
import { DataTable, type TableColumn } from "../../ui/data-table.tsx";
import { Checkbox } from "../../ui/fields.tsx";
import { familyOf, inFamilyOrder } from "./families.ts";

const letter = (index: number): string => String.fromCharCode(97 + (index % 26)).repeat(1 + index / 26);

function SimulationError({ test }: { test: TestResult }): JSX.Element | null {
  const error = test.bootstrap?.simulationError;
  return error ? <span class="simulation-error">±{error.toPrecision(1)}</span> : null;
}

function explanationOf({ method, guidance, unavailable }: TestResult): string {
  const { explanation, assumptions } = TESTS[method];
  return `${explanation} Assumes: ${assumptions} ${unavailable ?? guidance.reason}`;
}

/** Why a test has no result or does not suit the design. */
const objectionTo = ({ guidance, unavailable }: TestResult): string | undefined =>
  unavailable ?? (guidance.suited ? undefined : guidance.reason);

interface TestTableProps extends CalculatorProps {
  report: Report;
  /** Those of the report's tests that it lists. */
  tests: readonly TestResult[];
  label: string;
}

/** Objections are lettered notes under the table, since many tests often share one. */
export function TestTable({ calculator, report, tests: given, label }: TestTableProps): JSX.Element {
  const check = calculator.shownCheck.value;
  const checked = checkedPart(report).tests;
  const [explain, setExplain] = useState(false);
  const { testLabel, formatP } = wordingFor(report);
  const tests = inFamilyOrder(given);
  const notes = [...new Set(tests.flatMap((test) => objectionTo(test) ?? []))];
  const name = (test: TestResult): JSX.Element => {
    const objection = objectionTo(test);
    return (
      <>
        {testLabel(test)}
        {objection && <sup title={objection}> {letter(notes.indexOf(objection))}</sup>}
      </>
    );
  };
  const rate = (header: string, field: "worstSize" | "power"): TableColumn<TestResult> => ({
    header,
    numeric: true,
    cell: (test) => formatPercent(check?.verdicts[checked.indexOf(test)]?.[field], 1),
  });
  // What a test says comes first, so that a narrow screen shows it without scrolling.
  const columns: TableColumn<TestResult>[] = [
    { header: "Test", cell: name },
    { header: "p-value", numeric: true, cell: formatP },
    { header: <span class="visually-hidden">Simulation error</span>, cell: (test) => <SimulationError test={test} /> },
    {
      header: "The null is",
      cell: (test) =>
        test.deferred ? <RunButton calculator={calculator} test={test} label={testLabel(test)} /> : verdictOf(test),
    },
    ...(check ? [rate("Worst size", "worstSize"), rate("Power", "power")] : []),
    { header: "Statistic", numeric: true, cell: (test) => formatNumber(test.statistic) },
    { header: "Reference", cell: (test) => <span class="law">{referenceLaw(test)}</span> },
    { header: "Critical value", numeric: true, cell: (test) => formatNumber(test.criticalValue) },
  ];
  return (
    <div class="test-table">
      <DataTable
        label={label}
        columns={columns}
        rows={tests}
        group={familyOf}
        rowClass={(test) => objectionTo(test) && "muted"}
        remark={(test) => explain && explanationOf(test)}
      />
      <dl class="table-notes caption">
        {notes.map((note, index) => (
          <>
            <dt>{letter(index)}</dt>
            <dd>{note}</dd>
          </>
        ))}
      </dl>
      <div class="table-foot">
        <p class="caption">
          {tests.some((test) => !test.unavailable && objectionTo(test)) &&
            "A result with a note does not suit this design. "}
          {tests.some((test) => test.bootstrap?.simulationError) && "± is a p-value’s simulation error."}
        </p>
        <Checkbox label="Explain each test" checked={explain} onChange={setExplain} />
      </div>
    </div>
  );
}
