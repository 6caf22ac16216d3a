import type { JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import type { PlotData } from "../../../engine/report.ts";
import { modelSpecOf } from "../../../engine/validation.ts";
import { plotData } from "../../../index.ts";
import { diagnosticsInWords, variancesInWords, type Diagnosis } from "../../../report/diagnostic-words.ts";
import type { Analysis, Fit } from "../../calculator/analysis.ts";
import type { CalculatorProps } from "../../calculator/view-props.ts";
import { ErrorMessage, SelectField } from "../../ui/fields.tsx";
import { Task } from "../../ui/task.ts";
import { ClusterSizes } from "./cluster-sizes.tsx";
import { ResidualPlots } from "./residual-plots.tsx";

interface DiagnosticsProps extends CalculatorProps {
  /** Without a hypothesis, there is only what the residuals say of the model. */
  subject: Analysis | Fit;
}

const MOST_OFFERED = 300;

/** A menu cannot hold every level of a large factor, so single coefficients come first. */
function offeredNames(coefficients: readonly { name: string }[]): string[] {
  const names = coefficients.map(({ name }) => name);
  if (names.length <= MOST_OFFERED) return names;
  const isLevel = (name: string): boolean => name.endsWith("]");
  return [...names.filter((name) => !isLevel(name)), ...names.filter(isLevel)].slice(0, MOST_OFFERED);
}

function Diagnoses({ diagnoses }: { diagnoses: Diagnosis[] }): JSX.Element {
  return (
    <dl class="diagnoses">
      {diagnoses.map(({ name, figures, meaning }) => (
        <div>
          <dt>{name}</dt>
          <dd>
            {meaning} <span class="hint">{figures}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Plots({ calculator, subject }: DiagnosticsProps): JSX.Element {
  const { dataset } = subject;
  const { n, m, coefficients } = "report" in subject ? subject.report : subject.regression;
  const spec = { ...modelSpecOf(subject.spec), hypothesis: "report" in subject ? subject.spec.hypothesis : "" };
  const task = useMemo(() => new Task<PlotData>(), []);
  const [chosen, setChosen] = useState<string>();
  const names = useMemo(() => offeredNames(coefficients), [coefficients]);
  const partialOf = names.find((name) => name === chosen) ?? names.find((name) => name !== "(Intercept)") ?? names[0];
  useEffect(() => {
    void task.run(({ signal }) => plotData(dataset.table, spec, { partialOf, signal, cache: calculator.cache }));
    return () => task.stop();
  }, [dataset, JSON.stringify(spec), partialOf]);
  const data = task.result.value;
  if (task.error.value) return <ErrorMessage>{task.error.value.message}</ErrorMessage>;
  if (!data) return <p class="hint">Preparing the plots…</p>;
  const variances = variancesInWords({ diagnostics: { koenker: data.koenker, regressorRatio: m / n } });
  return (
    <div class={task.status.value === "running" ? "stale" : undefined}>
      {variances && <Diagnoses diagnoses={[variances]} />}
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

export function Diagnostics(props: DiagnosticsProps): JSX.Element {
  if (!("report" in props.subject)) return <Plots {...props} />;
  const { report } = props.subject;
  const { clusters } = report.diagnostics;
  return (
    <>
      <Diagnoses diagnoses={diagnosticsInWords(report)} />
      {clusters && clusters.smallest < clusters.largest && <ClusterSizes sizes={clusters.sizes} />}
      <Plots {...props} />
    </>
  );
}
