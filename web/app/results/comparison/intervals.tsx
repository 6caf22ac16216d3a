import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import type { Interval, Report } from "../../../engine/report.ts";
import { ignoredDependence } from "../../../report/error-words.ts";
import { formatInterval, formatNumber, formatPercent, observationInWords } from "../../../report/format.ts";
import { wordingFor } from "../../../report/label-context.ts";
import { DataTable } from "../../ui/data-table.tsx";
import { Figure } from "../../ui/figure.tsx";
import { intervalPlot } from "./interval-plots.ts";
import { PValueCurve } from "./p-value-curve.tsx";

/** A report or a regression. */
type WithIntervals = Pick<Report, "intervals" | "errors" | "alpha">;

const SHAPES = {
  bounded: undefined,
  unbounded: "The set is unbounded: the test cannot reject values however far out they lie.",
  split: "The set is in pieces: the test rejects some values between them.",
};

const setInWords = (interval: Interval): string => (interval.pending ? "Computing…" : formatInterval(interval));

function Contrast({ result, of }: { result: WithIntervals; of: string }): JSX.Element {
  const intervals = result.intervals.filter((interval) => interval.of === of);
  const { observation } = intervals[0]!;
  const { intervalLabel } = wordingFor(result);
  const options = useCallback(
    (width: number) => intervalPlot(intervals, intervals.map(intervalLabel), width),
    [result, of],
  );
  return (
    <>
      <Figure
        name="intervals"
        title={`${of}: ${formatPercent(1 - result.alpha)} intervals`}
        description={`The intervals for ${of}. The table below gives the numbers.`}
        caption={
          intervals.some((interval) => interval.ignoresClusters) &&
          `A dashed interval ignores ${ignoredDependence(result.errors)}.`
        }
        options={options}
      />
      <DataTable
        label={`Intervals for ${of}`}
        rows={intervals}
        columns={[
          { header: "Method", cell: intervalLabel },
          { header: "Estimate", numeric: true, cell: (interval) => formatNumber(interval.estimate) },
          { header: "Interval", numeric: true, cell: setInWords },
        ]}
        rowClass={({ ignoresClusters }) => ignoresClusters && "muted"}
        remark={({ unavailable, shape, ignoresClusters }) =>
          unavailable ??
          [
            ignoresClusters && `It ignores ${ignoredDependence(result.errors)}, and may be far too narrow.`,
            shape && SHAPES[shape],
          ]
            .filter(Boolean)
            .join(" ")
        }
      />
      {observation && <p class="caption">{observationInWords(observation)}</p>}
      {intervals.map(
        (interval) =>
          !!interval.curve?.length && (
            <PValueCurve set={interval} method={intervalLabel(interval)} alpha={result.alpha} />
          ),
      )}
    </>
  );
}

export function Intervals({ result }: { result: WithIntervals }): JSX.Element {
  const contrasts = [...new Set(result.intervals.map((interval) => interval.of))];
  return (
    <>
      {contrasts.map((of) => (
        <Contrast key={of} result={result} of={of} />
      ))}
    </>
  );
}
