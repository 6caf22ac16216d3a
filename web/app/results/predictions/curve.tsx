import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import { formatInterval, formatNumber } from "../../../report/format.ts";
import { DataTable } from "../../ui/data-table.tsx";
import { Figure } from "../../ui/figure.tsx";
import { Plot } from "../../ui/plot.ts";
import { scatterPlot } from "../data/scatter-plot.ts";
import type { Curve } from "./questions.ts";

/** `level` is that of the band, such as "95%". */
export function CurveFigure({ curve, level }: { curve: Curve; level: string }): JSX.Element {
  const { x, y, line } = curve;
  const options = useCallback(
    () =>
      scatterPlot(curve, line, [
        Plot.areaY(line, { x: "x", y1: "lower", y2: "upper", fill: "var(--accent)", fillOpacity: 0.18 }),
      ]),
    [curve],
  );
  return (
    <Figure
      name="fitted-curve"
      title={`Fitted ${y} against ${x}`}
      description={`The fitted ${y} against ${x}, with its interval.`}
      caption={`The band is the ${level} interval at each value. The dots are the data.`}
      options={options}
      table={
        <DataTable
          label="The fitted curve"
          rows={line}
          columns={[
            { header: x, cell: (point) => formatNumber(point.x) },
            { header: "Fitted", numeric: true, cell: (point) => formatNumber(point.y) },
            { header: `${level} interval`, numeric: true, cell: formatInterval },
          ]}
        />
      }
    />
  );
}
