import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { CalculatorProps } from "../calculator/view-props.ts";
import { TextField } from "../ui/fields.tsx";
import { Fold } from "../ui/panel.tsx";
import { ColumnCode } from "./column-code.tsx";

interface Draft {
  name: string;
  expression: string;
}

const BLANK: Draft = { name: "", expression: "" };

const isRepeat = (drafts: readonly Draft[], place: number): boolean =>
  drafts.slice(0, place).some(({ name }) => name.trim() !== "" && name.trim() === drafts[place]!.name.trim());

/** Only whole definitions are run. A half-typed one stays in its boxes. */
function variablesOf(drafts: readonly Draft[]): Record<string, string> | undefined {
  const whole = drafts.filter(
    ({ name, expression }, place) => name.trim() !== "" && expression.trim() !== "" && !isRepeat(drafts, place),
  );
  return whole.length > 0 ? Object.fromEntries(whole.map((draft) => [draft.name.trim(), draft.expression])) : undefined;
}

function draftsOf(variables: Record<string, string> = {}): Draft[] {
  const drafts = Object.entries(variables).map(([name, expression]) => ({ name, expression }));
  return drafts.length > 0 ? drafts : [BLANK];
}

export function Variables({ calculator }: CalculatorProps): JSX.Element {
  const { variables } = calculator.spec.value;
  const [typed, setTyped] = useState(() => draftsOf(variables));
  // Variables that came from elsewhere, such as a link or a reopened column, replace what was typed.
  const written = useRef(variables);
  const drafts = written.current === variables ? typed : draftsOf(variables);
  const error = calculator.errorAt("variables");

  function setDrafts(changed: Draft[]): void {
    setTyped(changed.length > 0 ? changed : [BLANK]);
    const defined = variablesOf(changed);
    written.current = JSON.stringify(defined) === JSON.stringify(variables) ? variables : defined;
    if (written.current !== variables) calculator.type({ variables: defined });
  }

  function row({ name, expression }: Draft, place: number): JSX.Element {
    const change = (part: Partial<Draft>): void =>
      setDrafts(drafts.map((draft, at) => (at === place ? { ...draft, ...part } : draft)));
    const isRepeated = isRepeat(drafts, place);
    return (
      <fieldset class="variant">
        <legend class="visually-hidden">Variable {place + 1}</legend>
        <TextField
          label="Name"
          layout="inline"
          value={name}
          onChange={(text) => change({ name: text })}
          error={isRepeated ? "An earlier variable has this name. Give this one another." : undefined}
        />
        <ColumnCode
          calculator={calculator}
          label="Value"
          value={expression}
          placeholder="ifelse(year >= 1990, 1, 0)"
          onInput={(text) => change({ expression: text })}
          error={!isRepeated && error?.field === `variables.${name.trim()}` ? error : undefined}
        />
        {name.trim() === "" && expression.trim() !== "" && <p class="hint">Give it a name to use it.</p>}
        <button type="button" class="quiet more" onClick={() => setDrafts(drafts.filter((_, at) => at !== place))}>
          Remove variable {place + 1}
        </button>
      </fieldset>
    );
  }

  return (
    <Fold title="New variable" summary={Object.keys(variables ?? {}).join(", ")} class="small" open={!!error}>
      {drafts.map(row)}
      <button type="button" class="quiet more" onClick={() => setDrafts([...drafts, BLANK])}>
        Add another variable
      </button>
    </Fold>
  );
}
