import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { InputError } from "../../common/input-error.ts";
import { DEFAULTS } from "../../engine/catalogue.ts";
import type { Experiment } from "../../engine/experiment.ts";
import { lawName, VARIANCES } from "../../report/export/experiments.ts";
import { formatCount } from "../../report/format.ts";
import { Checkbox, NumberField, SelectField, TextField, type Choice } from "../ui/fields.tsx";
import { namesOf } from "../ui/names-of.ts";
import { Fold } from "../ui/panel.tsx";
import { Methods } from "./method-list.tsx";
import { SWEEPS, takesValues, type CustomState, type SweepName } from "./state.ts";
import { DEFAULT_DRAWS, DEFAULT_SAMPLES } from "./study.ts";

const T_LAWS = ["t1", "t2", "t3", "t4", "t5", "t30"] as const;
const lawChoices = <Law extends string>(laws: readonly Law[]): Choice<Law>[] =>
  laws.map((value) => ({ value, label: lawName(value).replace(/^[a-z](?!\()/, (letter) => letter.toUpperCase()) }));

const MENUS = {
  regressors: lawChoices(["normal", "lognormal", ...T_LAWS, "gregory", "davidson-flachaire"]),
  errors: lawChoices(["normal", "lognormal", "exponential", "chi2", ...T_LAWS]),
  variance: namesOf(VARIANCES).map((value) => ({ value, label: VARIANCES[value] })),
  bootstrap: [
    { value: "full", label: "Full" },
    { value: "warp", label: "Warp speed" },
  ],
};
const NUMBERS = {
  n: NaN,
  m: NaN,
  r: NaN,
  gamma: 0,
  delta: 0,
  curvature: 0,
  ...DEFAULTS,
  samples: DEFAULT_SAMPLES,
  draws: DEFAULT_DRAWS,
};
const SWEEP_CHOICES = namesOf(SWEEPS).map((value) => ({ value, label: SWEEPS[value].label }));

// Only a comma with a space after it parts two values: "0,5" may be a decimal, so it is refused.
const parseValues = (text: string): number[] =>
  text
    .split(/[,;]?\s+|[,;]$/)
    .filter(Boolean)
    .map(Number);

function ValuesField(props: { values: number[]; error?: string; onChange: (values: number[]) => void }): JSX.Element {
  const [typed, setTyped] = useState("");
  const written = props.values.join(" ");
  const type = (text: string): void => {
    setTyped(text);
    props.onChange(parseValues(text));
  };
  return (
    <TextField
      label="Values"
      value={parseValues(typed).join(" ") === written ? typed : written}
      onChange={type}
      error={props.error}
    />
  );
}

/** The fields that show an error of their own. */
export const FORM_FIELDS = [...namesOf(NUMBERS), ...namesOf(MENUS), "tests", "intervals", "vary", "values"];

interface FormProps {
  state: CustomState;
  error?: InputError;
  onChange: (state: CustomState) => void;
}

export function ExperimentForm({ state, error, onChange }: FormProps): JSX.Element {
  const { experiment, vary, values } = state;
  const errorAt = (...fields: string[]): string | undefined =>
    fields.includes(error?.field?.split(".")[0] ?? "") ? error?.message : undefined;
  const update = (changes: Partial<Experiment>): void =>
    onChange({ ...state, experiment: { ...experiment, ...changes } });
  const number = (name: keyof typeof NUMBERS, label: string): JSX.Element | false =>
    name !== vary && (
      <NumberField
        key={name}
        label={label}
        value={experiment[name] ?? NUMBERS[name]}
        error={errorAt(name)}
        onChange={(value) => update({ [name]: value })}
      />
    );
  const menu = (name: keyof typeof MENUS, label: string): JSX.Element => (
    <SelectField<string>
      label={label}
      value={experiment[name] ?? MENUS[name][0]!.value}
      choices={MENUS[name]}
      error={errorAt(name)}
      onChange={(value) => update({ [name]: value, ...(name === "variance" && { gamma: undefined }) })}
    />
  );
  const setSweep = (name: SweepName): void =>
    onChange({ experiment, vary: name, values: SWEEPS[name].suggest(experiment) });
  return (
    <>
      <div class="fields lab-counts">
        {number("n", "Rows n")}
        {number("m", "Coefficients m")}
        {number("r", "Tested r")}
      </div>
      <div class="fields lab-sweep">
        <SelectField label="Vary" value={vary} choices={SWEEP_CHOICES} error={errorAt("vary")} onChange={setSweep} />
        {takesValues(vary) && (
          <ValuesField
            values={values}
            error={errorAt("values")}
            onChange={(changed) => onChange({ ...state, values: changed })}
          />
        )}
      </div>
      <Methods experiment={experiment} error={errorAt("tests", "intervals")} onChange={update} />
      <div class="lab-folds">
        <Fold
          title="How the data are made"
          open={!!errorAt("regressors", "errors", "variance", "gamma", "delta", "curvature")}
        >
          <div class="fields">
            {menu("regressors", "Regressors")}
            {menu("errors", "Errors")}
            {menu("variance", "Standard deviation")}
            {(experiment.variance ?? "mackinnon") === "mackinnon" && number("gamma", "γ (0 is equal variances)")}
            {number("delta", "Effect δ (0 is the null)")}
            {number("curvature", "Curvature of the mean")}
          </div>
          <Checkbox
            label="Draw the regressors only once"
            checked={!!experiment.fixedRegressors}
            onChange={(fixedRegressors) => update({ fixedRegressors })}
          />
        </Fold>
        <Fold
          title="Samples and level"
          summary={
            Number.isNaN(experiment.samples) ? "" : `${formatCount(experiment.samples ?? DEFAULT_SAMPLES)} samples`
          }
          open={!!errorAt("samples", "draws", "bootstrap", "alpha", "seed")}
        >
          <div class="fields">
            {number("samples", "Samples")}
            {number("alpha", "Level α")}
            {menu("bootstrap", "Bootstrap")}
            {experiment.bootstrap !== "warp" && number("draws", "Draws in each sample")}
            {number("seed", "Seed")}
          </div>
          <p class="hint">
            Warp speed makes one draw in each sample and pools them: far quicker, and a little noisier.
          </p>
        </Fold>
      </div>
    </>
  );
}
