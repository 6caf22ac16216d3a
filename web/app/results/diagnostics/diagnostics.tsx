import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { PlotData, Report } from "../../../engine/report.ts";
import { modelSpecOf } from "../../../engine/validation.ts";
import { plotData } from "../../../index.ts";
import { diagnosticsInWords } from "../../../report/diagnostic-words.ts";
import { ErrorMessage, SelectField } from "../../ui/fields.tsx";
import { Task } from "../../ui/task.ts";
import { ClusterSizes } from "./cluster-sizes.tsx";
import { ResidualPlots } from "./residual-plots.tsx";
import type { ResultProps } from "../result-props.ts";

const MOST_OFFERED = 300;

/** A menu cannot hold every level of a large factor, so single coefficients come first. */
function offeredNames({ coefficients }: Report): string[] {
  const names = coefficients.map(({ name }) => name);
  if (names.length <= MOST_OFFERED) return names;
  const isLevel = (name: string): boolean => name.endsWith("]");
  return [...names.filter((name) => !isLevel(name)), ...names.filter(isLevel)].slice(0, MOST_OFFERED);
}

function Plots({ calculator, analysis: { dataset, spec, report } }: ResultProps): JSX.Element {
  const task = useMemo(() => new Task<PlotData>(), []);
  const [chosen, setChosen] = useState<string>();
  const names = useMemo(() => offeredNames(report), [report.coefficients]);
  const partialOf = names.find((name) => name === chosen) ?? names.find((name) => name !== "(Intercept)") ?? names[0];
  useEffect(() => {
    void task.run(({ signal }) => plotData(dataset.table, spec, { partialOf, signal, cache: calculator.cache }));
    return () => task.stop();
  }, [dataset, JSON.stringify(modelSpecOf(spec)), spec.hypothesis, partialOf]);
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
    <>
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
    </>
  );
}
