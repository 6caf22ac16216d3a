// The study that the lab's settings stand for.
import { InputError } from "../../common/input-error.ts";
import type { Experiment } from "../../engine/experiment.ts";
import { checkExperiment } from "../../engine/validation.ts";
import { describeExperiment } from "../../report/export/experiments.ts";
import { findPreset, PRESETS } from "./presets.ts";
import { MAX_VALUES, SWEEPS, takesValues, type CustomState, type LabState, type Sweep } from "./state.ts";
import type { Study } from "./study.ts";

function refuse(message: string, field: string): never {
  throw new InputError("invalid-lab", message, { field });
}

function checkSweep({ experiment, vary, values }: CustomState): void {
  const { tests = [], intervals = [] } = experiment;
  if (tests.length + intervals.length === 0) refuse("Choose at least one test or interval.", "tests");
  if (tests.length > 0 && intervals.length > 0) refuse("The lab draws tests or intervals, not both at once.", "tests");
  if (vary === "level" && tests.length === 0) refuse("A discrepancy plot is for tests. Vary something else.", "vary");
  if (!takesValues(vary)) return;
  if (values.length === 0 || values.length > MAX_VALUES || !values.every(Number.isFinite))
    refuse(`Type from 1 to ${MAX_VALUES} numbers, with spaces between them and a point for decimals.`, "values");
  for (const value of values) {
    const changes: Partial<Experiment> = (SWEEPS[vary] as Sweep).apply(value, experiment);
    try {
      checkExperiment({ ...experiment, ...changes });
    } catch (error) {
      checkExperiment(experiment); // a fault of the experiment itself belongs to its own field
      refuse(`At ${value}: ${(error as Error).message}`, "values");
    }
  }
}

/** Throws an InputError if the settings cannot be run. */
export function studyOf(state: LabState): Study {
  if ("preset" in state)
    return (
      findPreset(state.preset) ??
      refuse(`The lab has no preset “${state.preset}”. It has ${PRESETS.map(({ id }) => id).join(", ")}.`, "lab")
    );
  checkSweep(state);
  const { experiment, vary, values } = state;
  const sweep: Sweep = SWEEPS[vary];
  if (!takesValues(vary)) checkExperiment(experiment);
  const rows = takesValues(vary)
    ? [...new Set(values)].sort((a, b) => a - b).map((value) => sweep.apply(value, experiment))
    : [{}];
  return {
    id: "experiment",
    title: "Simulation",
    description: describeExperiment(experiment, vary),
    axis: sweep.axis,
    experiment: { seed: 1, ...experiment },
    groups: [{ label: "", rows }],
  };
}
