// The slope and the prediction at the chosen values.
import type { JSX } from "preact";
import { InputError, type Interval } from "../../../index.ts";
import { formatInterval, formatNumber } from "../../../report/format.ts";
import type { ViewProps } from "../../calculator/view-props.ts";
import { DataTable } from "../../ui/data-table.tsx";
import { ErrorMessage } from "../../ui/fields.tsx";
import { useResult } from "../../ui/use-result.ts";
import { IntervalSwitch } from "../regression/interval-switch.tsx";
import { checkedSlope, intervalsOf, type Subject } from "./questions.ts";

interface EstimatesProps extends ViewProps {
  subject: Subject;
  calls: string[];
  level: string;
}

interface Row extends Pick<Interval, "estimate" | "lower" | "upper" | "unavailable"> {
  /** Absent for the new observation. */
  of?: string;
  caution?: string;
}

const nameOf = (of?: string): string => (!of ? "One new observation" : of.startsWith("slope") ? "Slope" : "Prediction");

function remarkOn({ of, caution, unavailable }: Row): string | undefined {
  if (!of) return "It assumes normal errors with equal variances.";
  return caution ? `† ${caution}` : unavailable;
}

/** One that cannot be computed does not hold up the other. */
async function rowsOf(calls: string[], subject: Subject): Promise<{ rows: Row[]; refusals: string[] }> {
  const [rows, refusals]: [Row[], string[]] = [[], []];
  for (const call of calls) {
    try {
      const found =
        nameOf(call) === "Slope" ? await checkedSlope(call, subject) : (await intervalsOf([call], subject))[0]!;
      rows.push(found, ...(found.observation ? [{ estimate: found.estimate, ...found.observation }] : []));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      refusals.push(error.message);
    }
  }
  return { rows, refusals };
}

export function Estimates({ calculator, dataset, display, subject, calls, level }: EstimatesProps): JSX.Element {
  const { result, isStale, error } = useResult(
    dataset,
    [subject.spec, calls],
    (signal) => rowsOf(calls, { ...subject, signal }),
    calculator.isFinished.value,
  );
  const canTest = display.editable.includes("hypothesis");
  const canList = display.editable.includes("options") && display.panels.includes("intervals");
  const tools = ({ of }: Row): JSX.Element | undefined =>
    of === undefined ? undefined : (
      <>
        {canTest && nameOf(of) === "Slope" && (
          <button
            type="button"
            class="quiet"
            aria-label={`Test that ${of} is 0`}
            onClick={() => calculator.update({ hypothesis: `${of} = 0` })}
          >
            test
          </button>
        )}
        {canList && <IntervalSwitch calculator={calculator} name={of} />}
      </>
    );
  return (
    <div class={isStale ? "estimates stale" : "estimates"}>
      <ErrorMessage>{error?.message ?? result?.refusals[0]}</ErrorMessage>
      {!!result?.rows.length && (
        <DataTable
          label="Slope and prediction"
          rows={result.rows}
          columns={[
            {
              header: "Of",
              cell: ({ of, caution }) => (
                <span title={of}>
                  {nameOf(of)}
                  {caution && <sup>&nbsp;†</sup>}
                </span>
              ),
            },
            { header: "Estimate", numeric: true, cell: ({ estimate }) => formatNumber(estimate) },
            { header: `${level} interval`, numeric: true, cell: formatInterval },
            { header: <span class="visually-hidden">Actions</span>, cell: tools },
          ]}
          remark={remarkOn}
        />
      )}
    </div>
  );
}
