import type { JSX } from "preact";
import { useCallback, useState } from "preact/hooks";
import type { Grade, RejectionRate } from "../../../engine/experiment.ts";
import type { Report } from "../../../engine/report.ts";
import { formatPercent } from "../../../report/format.ts";
import { GRADE_LABELS } from "../../../report/verdicts.ts";
import { wordingFor } from "../../../report/label-context.ts";
import { counted, listed } from "../../../report/grammar.ts";
import { checkedPart } from "../../calculator/analysis.ts";
import type { ShownCheck } from "../../calculator/partial-check.ts";
import { namesOf } from "../../ui/names-of.ts";
import { DataTable, type TableColumn } from "../../ui/data-table.tsx";
import { ErrorMessage } from "../../ui/fields.tsx";
import { Figure } from "../../ui/figure.tsx";
import { Panel } from "../../ui/panel.tsx";
import { ProgressBar } from "../../ui/progress.tsx";
import { designCheckPlot } from "./design-check-plot.ts";
import type { ResultProps } from "../result-props.ts";
import { roughTime } from "../rough-time.ts";

const NOT_WEAK =
  "The check simulates no first stage. So it does not cover weak instruments, effects that differ, or an instrument that is invalid.";

const NOT_COVERED: Record<Report["form"], string> = {
  "least-squares":
    "The check takes the model and the stated kind of errors as right. It does not cover an omitted variable, or dependence that was not stated.",
  imputation:
    "The check takes parallel trends and the stated kind of errors as right. It does not cover effects that differ between units.",
  "anderson-rubin": NOT_WEAK,
  wald: NOT_WEAK,
};

/** Before this, the pace says little of the time to come. */
const SECONDS_TO_FORESEE = 5;

/** On a large model the check can take an hour, which its user should know early. */
function Simulating({ fraction, onCancel }: { fraction: number; onCancel: () => void }): JSX.Element {
  const [started] = useState(() => performance.now());
  const seconds = (performance.now() - started) / 1000;
  const left =
    seconds > SECONDS_TO_FORESEE && fraction > 0 ? `, about ${roughTime(seconds / fraction - seconds)} left` : "";
  return <ProgressBar fraction={fraction} label={`Simulating${left}`} onCancel={onCancel} />;
}

function Rate({ rate }: { rate: RejectionRate | undefined }): JSX.Element {
  return (
    <>
      {formatPercent(rate?.rejectionRate, 1)}
      {!!rate?.standardError && <span class="simulation-error"> ± {(100 * rate.standardError).toFixed(1)}</span>}
    </>
  );
}

/** The names of the tests of this grade, under each of their reasons. */
function byReason({ verdicts, awaited }: ShownCheck, grade: Grade, labels: readonly string[]): Map<string, string[]> {
  const groups = new Map<string, string[]>();
  for (const [index, { grade: given, reason }] of verdicts.entries())
    if (given === grade && !awaited.includes(index))
      groups.set(reason, [...(groups.get(reason) ?? []), labels[index]!]);
  return groups;
}

function Outcome({ check, report }: { check: ShownCheck; report: Report }): JSX.Element {
  const labels = checkedPart(report).tests.map(wordingFor(report).testLabel);
  const options = useCallback((width: number) => designCheckPlot(check, labels, width), [check, report]);
  const columns: TableColumn<number>[] = [
    { header: "Test", cell: (index) => labels[index] },
    ...check.scenarios.map((scenario) => ({
      header: scenario.label,
      numeric: true,
      cell: (index: number) => <Rate rate={scenario.tests[index]} />,
    })),
  ];
  const table = (
    <div class="check-table">
      <DataTable
        label="Rejection rates in the design check"
        columns={columns}
        rows={labels.map((_, index) => index)}
        remark={(index) => check.scenarios[0]?.tests[index]?.unavailable}
      />
      <p class="caption">± is the simulation error, in points.</p>
    </div>
  );
  return (
    <>
      <dl class="standings">
        {namesOf(GRADE_LABELS).map((grade) => {
          const lines = [...byReason(check, grade, labels)].map(([reason, names]) => (
            <p>
              <b>{listed(names)}.</b> {names.length > 1 ? reason.replace(/^It /, "Each ") : reason}
            </p>
          ));
          if (lines.length === 0 && (grade !== "reliable" || check.awaited.length > 0)) return null;
          return (
            <div>
              <dt>{GRADE_LABELS[grade]}</dt>
              <dd>{lines.length > 0 ? lines : "No test."}</dd>
            </div>
          );
        })}
        {check.awaited.length > 0 && (
          <div>
            <dt>Too few samples so far</dt>
            <dd>{listed(check.awaited.map((index) => labels[index]!))}.</dd>
          </div>
        )}
      </dl>
      {check.awaited.length < labels.length && (
        <Figure
          name="design-check"
          title={`Size and power in ${counted(check.samples, "sample")} of each scenario`}
          description="Each test’s rejection rates in the simulations. The plotted numbers follow."
          caption="Sizes should lie at α: a dot is one with equal variances, a cross one with unequal variances or correlated errors. The diamond is the power against an alternative that F detects 80% of the time; it counts only for a test that holds its level."
          options={options}
          table={table}
        />
      )}
    </>
  );
}

export function DesignCheckPanel({ calculator, analysis: { report } }: ResultProps): JSX.Element {
  const { status, progress, error, cancel } = calculator.designCheck;
  const check = calculator.shownCheck.value;
  const isReady = !calculator.isStale.value && calculator.analysis.status.value !== "running";
  return (
    <Panel title="Design check" class={check ? "" : "no-print"}>
      {!check && <p>Simulate responses on your regressors, and count how often each test is wrong.</p>}
      {(check || report.form !== "least-squares") && <p class="caption">{NOT_COVERED[report.form]}</p>}
      <div class="actions" hidden={status.value === "done"}>
        {status.value === "running" ? (
          <Simulating fraction={progress.value.fraction} onCancel={cancel} />
        ) : (
          <button type="button" class="primary" disabled={!isReady} onClick={calculator.runDesignCheck}>
            {check ? "Start the check again" : "Check the tests on this design"}
          </button>
        )}
      </div>
      <span class="visually-hidden" role="status">
        {status.value === "done" && "The design check is finished."}
      </span>
      <ErrorMessage>{error.value?.message}</ErrorMessage>
      {check && status.value !== "done" && (
        <p class="hint">These verdicts rest on the samples so far, and can change with more.</p>
      )}
      {check && <Outcome check={check} report={report} />}
    </Panel>
  );
}
