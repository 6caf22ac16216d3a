import * as Plot from "@observablehq/plot";
import type { JSX } from "preact";
import { useCallback, useEffect, useMemo, useState } from "preact/hooks";
import type { PlotData } from "../../engine/report.ts";
import { plotData } from "../../index.ts";
import { diagnosticsInWords } from "../../report/diagnostic-words.ts";
import { DataTable } from "../ui/data-table.tsx";
import { ErrorMessage, SelectField } from "../ui/fields.tsx";
import { Figure } from "../ui/figure.tsx";
import { Fold } from "../ui/panel.tsx";
import { Task } from "../ui/task.ts";
import { ResidualPlots } from "./residual-plots.tsx";
import type { ResultProps } from "./result-props.ts";

function ClusterSizes({ sizes }: { sizes: number[] }): JSX.Element {
  const ranked = useMemo(
    () => [...sizes].sort((a, b) => b - a).map((size, index) => ({ rank: index + 1, size })),
    [sizes],
  );
  const options = useCallback(
    (): Plot.PlotOptions => ({
      height: 170,
      marginTop: 26,
      marginBottom: 40,
      x: { label: "Clusters, largest first", labelAnchor: "center", labelArrow: false, ticks: 5 },
      y: { label: "Rows", labelArrow: false, ticks: 3, grid: true },
      marks: [
        Plot.areaY([{ rank: 0, size: ranked[0]!.size }, ...ranked], {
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

function Plots({ calculator, analysis: { dataset, spec, report } }: ResultProps): JSX.Element {
  const task = useMemo(() => new Task<PlotData>(), []);
  const [chosen, setChosen] = useState<string>();
  const names = report.coefficients.map(({ name }) => name);
  const partialOf = names.find((name) => name === chosen) ?? names.find((name) => name !== "(Intercept)") ?? names[0];
  useEffect(() => {
    void task.run(({ signal }) => plotData(dataset.table, spec, { partialOf, signal, cache: calculator.cache }));
    return () => task.stop();
  }, [dataset, spec, partialOf]);
  const data = task.result.value;
  if (task.error.value) return <ErrorMessage>{task.error.value.message}</ErrorMessage>;
  if (!data) return <p class="hint">Preparing the plots…</p>;
  return (
    <div class={task.status.value === "running" ? "stale" : undefined}>
      <ResidualPlots data={data} />
      <div class="short-field no-print">
        <SelectField
          label="Partial residuals of"
          value={partialOf}
          choices={names.map((name) => ({ value: name, label: name }))}
          onChange={setChosen}
        />
      </div>
    </div>
  );
}

export function Diagnostics(props: ResultProps): JSX.Element {
  const { report } = props.analysis;
  const { clusters } = report.diagnostics;
  return (
    <Fold title="Diagnostics" summary="Leverage, residuals, variances and tails" class="major" open={props.compact}>
      <dl class="diagnoses">
        {diagnosticsInWords(report).map(({ name, figures, meaning }) => (
          <div>
            <dt>{name}</dt>
            <dd>
              {meaning} <span class="hint">{figures}</span>
            </dd>
          </div>
        ))}
      </dl>
      {clusters && clusters.smallest < clusters.largest && <ClusterSizes sizes={clusters.sizes} />}
      <Plots {...props} />
    </Fold>
  );
}
