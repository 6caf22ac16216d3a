import { Plot } from "../../ui/plot.ts";
import type { JSX } from "preact";
import { useCallback, useMemo } from "preact/hooks";
import { DataTable } from "../../ui/data-table.tsx";
import { Figure } from "../../ui/figure.tsx";
import { axis } from "../../ui/plot-labels.ts";

type Ranked = { rank: number; size: number };

/** The outline needs only the last cluster of each size, however many clusters there are. */
const endsStep = ({ size }: Ranked, place: number, all: Ranked[]): boolean => size !== all[place + 1]?.size;

export function ClusterSizes({ sizes }: { sizes: number[] }): JSX.Element {
  const ranked = useMemo(
    () => [...sizes].sort((a, b) => b - a).map((size, index) => ({ rank: index + 1, size })),
    [sizes],
  );
  const options = useCallback(
    (): Plot.PlotOptions => ({
      height: 170,
      marginTop: 26,
      marginBottom: 40,
      x: { ...axis("Clusters, largest first"), ticks: 5 },
      y: { label: "Rows", labelArrow: false, ticks: 3, grid: true },
      marks: [
        Plot.areaY([{ rank: 0, size: ranked[0]!.size }, ...ranked.filter(endsStep)], {
          x: "rank",
          y: "size",
          curve: "step-before",
          fill: "var(--accent)",
          fillOpacity: 0.45,
        }),
        Plot.ruleY([0]),
      ],
    }),
    [ranked],
  );
  const table = (
    <DataTable
      label="Cluster sizes"
      rows={ranked}
      limit={12}
      columns={[
        { header: "Rank", cell: ({ rank }) => rank },
        { header: "Rows", numeric: true, cell: ({ size }) => size },
      ]}
    />
  );
  return (
    <Figure
      name="cluster-sizes"
      title="Cluster sizes"
      description="The rows in each cluster."
      {...{ options, table }}
    />
  );
}
