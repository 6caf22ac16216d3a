import type { JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import type { InputError } from "../../common/input-error.ts";
import { SelectField } from "../ui/fields.tsx";
import { Panel } from "../ui/panel.tsx";
import { ExperimentForm } from "./experiment-form.tsx";
import { findPreset, PAPERS } from "./presets.ts";
import { DEFAULT_LAB_STATE, type CustomState, type LabState, type PresetState } from "./state.ts";
import { planStudy } from "./study.ts";

const EFFORTS = [
  { value: 1, label: "The usual number" },
  { value: 4, label: "4 times as many: half the error" },
  { value: 16, label: "16 times: a quarter of the error" },
];

/** The first experiment of the preset's opening plot, to go on from. */
function editableCopy({ preset }: PresetState): CustomState | null {
  const study = findPreset(preset);
  if (!study) return null;
  const experiment = planStudy(study).rows.find(({ group }) => group === (study.opening ?? 0))?.experiment;
  return experiment ? { experiment, vary: study.axis === "level" ? "level" : "none", values: [] } : null;
}

interface InputsProps<State> {
  state: State;
  error?: InputError;
  onChange: (state: LabState) => void;
}

function PresetOptions({ state, onChange }: InputsProps<PresetState>): JSX.Element | null {
  const copy = editableCopy(state);
  if (!copy) return null;
  return (
    <>
      <div class="fields">
        <SelectField
          label="Samples"
          value={state.effort}
          choices={EFFORTS}
          onChange={(effort) => onChange({ ...state, effort })}
        />
      </div>
      <p class="hint">The case on show runs first, from its smallest design up. Larger designs get fewer samples.</p>
      <button type="button" onClick={() => onChange(copy)}>
        Start my own experiment from this
      </button>
    </>
  );
}

export function LabInputs({ state, error, onChange }: InputsProps<LabState>): JSX.Element {
  const id = useId();
  const own = useRef(DEFAULT_LAB_STATE); // kept while a preset is on show
  if (!("preset" in state)) own.current = state;
  const choose = (preset: string): void => onChange(preset ? { preset, effort: 1 } : own.current);
  return (
    <Panel title="Experiment">
      <p class="hint">Make up many samples whose truth is known, and count how often each method gets it wrong.</p>
      <div class="fields">
        <div class="field">
          <label for={id}>Your own, or one from the papers</label>
          <select
            id={id}
            value={"preset" in state ? state.preset : ""}
            onChange={(event) => choose(event.currentTarget.value)}
          >
            <option value="">Your own experiment</option>
            {PAPERS.map(({ source, studies }) => (
              <optgroup label={source}>
                {studies.map((study) => (
                  <option value={study.id}>{study.title}</option>
                ))}
              </optgroup>
            ))}
          </select>
        </div>
      </div>
      {"preset" in state ? (
        <PresetOptions state={state} onChange={onChange} />
      ) : (
        <ExperimentForm state={state} error={error} onChange={onChange} />
      )}
    </Panel>
  );
}
