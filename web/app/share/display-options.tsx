import type { JSX } from "preact";
import type { Parameters } from "../setup/parameters.ts";
import { EMBED_DISPLAY, FULL_DISPLAY, INPUTS, PANELS, THEMES, type Display, type PanelName } from "../setup/setup.ts";
import { Checkbox, SelectField } from "../ui/fields.tsx";
import { namesOf } from "../ui/names-of.ts";

const OFFERED_PANELS = Object.fromEntries(FULL_DISPLAY.panels.map((name) => [name, PANELS[name]])) as typeof PANELS;

/** An embed begins by showing what is being shared: an experiment, a test or a regression, and any kept models. */
export function suggestedDisplay({ lab, hypothesis, kept }: Parameters): Display {
  if (lab) return { ...EMBED_DISPLAY, editable: ["options"] };
  const models: PanelName[] = kept ? ["models"] : [];
  if (hypothesis?.trim()) return { ...EMBED_DISPLAY, panels: [...EMBED_DISPLAY.panels, ...models] };
  return { ...EMBED_DISPLAY, panels: ["regression", ...models], editable: ["model"] };
}

interface ListProps<Name extends string> {
  legend: string;
  labels: Record<Name, string>;
  chosen: readonly Name[];
  onChange: (chosen: Name[]) => void;
}

function CheckList<Name extends string>({ legend, labels, chosen, onChange }: ListProps<Name>): JSX.Element {
  const names = namesOf(labels);
  const set = (name: Name, checked: boolean): void =>
    onChange(names.filter((other) => (other === name ? checked : chosen.includes(other))));
  return (
    <fieldset>
      <legend>{legend}</legend>
      {names.map((name) => (
        <Checkbox label={labels[name]} checked={chosen.includes(name)} onChange={(checked) => set(name, checked)} />
      ))}
    </fieldset>
  );
}

interface DisplayOptionsProps {
  display: Display;
  onChange: (display: Display) => void;
  forLab: boolean;
}

export function DisplayOptions({ display, onChange, forLab }: DisplayOptionsProps): JSX.Element {
  const set = (change: Partial<Display>): void => onChange({ ...display, ...change });
  const inputs = (forLab ? { options: "The experiment" } : INPUTS) as typeof INPUTS;
  return (
    <div class="display-options">
      {!forLab && (
        <CheckList
          legend="Show"
          labels={OFFERED_PANELS}
          chosen={display.panels}
          onChange={(panels) => set({ panels })}
        />
      )}
      <CheckList
        legend="Readers may change"
        labels={inputs}
        chosen={display.editable}
        onChange={(editable) => set({ editable })}
      />
      <div class="fields">
        <SelectField
          label="Theme"
          value={display.theme}
          choices={namesOf(THEMES).map((value) => ({ value, label: THEMES[value] }))}
          onChange={(theme) => set({ theme })}
        />
        <Checkbox label="Run at once" checked={display.autorun} onChange={(autorun) => set({ autorun })} />
      </div>
    </div>
  );
}
