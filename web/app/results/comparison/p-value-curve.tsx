import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { formatInterval, formatNumber } from "../../../report/format.ts";
import { DataTable } from "../../ui/data-table.tsx";
import { Figure } from "../../ui/figure.tsx";
import { pValueCurvePlot, type AcceptedSet } from "./interval-plots.ts";

interface CurveProps {
  set: AcceptedSet;
  /** The name of the test that was inverted. */
  method: string;
  alpha: number;
}

export function PValueCurve({ set, method, alpha }: CurveProps): JSX.Element {
  const options = useCallback((width: number) => pValueCurvePlot(set, alpha, width), [set.curve, alpha]);
  return (
    <Figure
      name="p-value-curve"
      title={`${method}: the p-value of each null value`}
      description={`The p-value against the null value of ${set.of}. It is above α for ${formatInterval(set)}.`}
      caption="The data accept every value at which the curve is above α."
      options={options}
      table={
        <DataTable
          label="The p-value curve"
          rows={set.curve ?? []}
          columns={[
            { header: "Null value", cell: (point) => formatNumber(point.value) },
            { header: "p-value", numeric: true, cell: (point) => point.pValue.toFixed(4) },
          ]}
        />
      }
    />
  );
}
