import { Plot } from "../../ui/plot.ts";
import type { JSX } from "preact";
import { useCallback } from "preact/hooks";
import type { PlotData } from "../../../engine/report.ts";
import { formatCount, formatNumber } from "../../../report/format.ts";
import { DataTable } from "../../ui/data-table.tsx";
import { Figure } from "../../ui/figure.tsx";
import { axis } from "../../ui/plot-labels.ts";

type Point = PlotData["points"][number];
type Axis = [field: keyof Point, label: string];

interface Scatter {
  name: string;
  title: string;
  caption: string;
  x: Axis;
  y: Axis;
  /** The line through the origin that the points should follow. */
  slope: number;
}

const ROWS_NAMED = 3;

function scatters({ partialOf, slope }: PlotData): Scatter[] {
  return [
    {
      name: "residuals",
      title: "Residuals against fitted values",
      caption: "A funnel means unequal variances; a curve means a wrong form for the mean.",
      x: ["fitted", "Fitted value"],
      y: ["residual", "Residual"],
      slope: 0,
    },
    {
      name: "normal-quantiles",
      title: "Normal quantile plot",
      caption:
        "Ends that bend away from the line mean heavy tails. Many regressors make residuals look more normal than the errors are.",
      x: ["normalQuantile", "Normal quantile"],
      y: ["standardized", "Standardised residual"],
      slope: 1,
    },
    {
      name: "leverage",
      title: "Leverage of each row",
      caption: "A row near 1 is fitted almost exactly, so its residual says little about its error.",
      x: ["row", "Row"],
      y: ["leverage", "Leverage"],
      slope: 0,
    },
    {
      name: "partial-residuals",
      title: "Partial residuals",
      caption: `A curve around the line means that “${partialOf}” needs a square or a transform.`,
      x: ["regressor", partialOf],
      y: ["partialResidual", "Partial residual"],
      slope,
    },
  ];
}

/** The rows furthest from the line, but for those whose label would land on another. */
function rowsToName(points: Point[], { x: [x], y: [y], slope }: Scatter): Point[] {
  const distance = (point: Point): number => Math.abs(point[y] - slope * point[x]);
  const range = (field: keyof Point): number =>
    Math.max(...points.map((point) => point[field])) - Math.min(...points.map((point) => point[field]));
  const [labelWidth, labelHeight] = [range(x) / 6, range(y) / 15];
  const overlap = (a: Point, b: Point): boolean =>
    Math.abs(a[x] - b[x]) <= labelWidth && Math.abs(a[y] - b[y]) <= labelHeight;
  const furthest = [...points].sort((a, b) => distance(b) - distance(a)).slice(0, ROWS_NAMED);
  return furthest.filter((point, rank) => !furthest.slice(0, rank).some((other) => overlap(point, other)));
}

function scatterPlot(points: Point[], scatter: Scatter): Plot.PlotOptions {
  const {
    x: [x, xLabel],
    y: [y, yLabel],
    slope,
  } = scatter;
  const xs = points.map((point) => point[x]);
  const span = [Math.min(...xs), Math.max(...xs)].map((value) => [value, slope * value]);
  const isDense = points.length > 500;
  return {
    height: 240,
    marginTop: 26,
    marginBottom: 40,
    marginLeft: 54,
    marginRight: 36,
    inset: 6,
    x: { ...axis(xLabel), ticks: 4 },
    y: { label: yLabel, labelArrow: false, ticks: 5, grid: true },
    marks: [
      Plot.line(span, { stroke: "var(--muted)", strokeWidth: 1 }),
      Plot.dot(points, { x, y, r: isDense ? 1.5 : 2.2, fill: "var(--accent)", fillOpacity: isDense ? 0.4 : 0.65 }),
      Plot.text(rowsToName(points, scatter), {
        x,
        y,
        text: (point: Point) => String(point.row),
        dx: 5,
        textAnchor: "start",
        fontSize: 10,
        fill: "currentColor",
        stroke: "var(--paper)",
      }),
    ],
  };
}

function ScatterFigure({ data, scatter }: { data: PlotData; scatter: Scatter }): JSX.Element {
  const { name, title, caption, x, y } = scatter;
  const options = useCallback(() => scatterPlot(data.points, scatter), [data]);
  const columns = [x, y]
    .filter(([field]) => field !== "row")
    .map(([field, header]) => ({ header, numeric: true, cell: (point: Point) => formatNumber(point[field]) }));
  const table = (
    <DataTable
      label={title}
      rows={data.points}
      limit={12}
      columns={[{ header: "Row", cell: ({ row }) => row }, ...columns]}
    />
  );
  return <Figure {...{ name, title, caption, options, table }} description={`${y[1]} against ${x[1]}.`} />;
}

export function ResidualPlots({ data }: { data: PlotData }): JSX.Element {
  const isThinned = data.points.length < data.n;
  return (
    <>
      <div class="figure-grid">
        {scatters(data).map((scatter) => (
          <ScatterFigure data={data} scatter={scatter} />
        ))}
      </div>
      <p class="caption">
        Numbers name the rows furthest from each line.
        {isThinned &&
          ` The plots show ${formatCount(data.points.length)} of the ${formatCount(data.n)} rows: a sample and all the extreme ones, which makes the edges look crowded.`}
      </p>
    </>
  );
}
