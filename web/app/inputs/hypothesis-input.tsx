import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { ModelOutline } from "../../engine/report.ts";
import { counted } from "../../report/grammar.ts";
import { levelOf } from "../calculator/formula.ts";
import * as edit from "../calculator/hypothesis-items.ts";
import type { Picks } from "../calculator/picks.ts";
import type { CalculatorProps } from "../calculator/view-props.ts";
import { CodeInput } from "./code-input.tsx";
import { Picker } from "./picker.tsx";

/** With more levels, a list of all but a few would be longer than a hypothesis may be. */
const MOST_LEVELS_PICKED = 2000;

export function coefficientNames(outline: ModelOutline | undefined): string[] {
  if (!outline) return [];
  return [...outline.terms.flatMap((term) => term.coefficients), ...(outline.intercept ? ["(Intercept)"] : [])];
}

export function HypothesisText({ calculator }: CalculatorProps): JSX.Element {
  const outline = calculator.outline.result.value;
  const names = useMemo(
    () => [...new Set([...(outline?.terms.map((term) => term.name) ?? []), ...coefficientNames(outline)])],
    [outline],
  );
  return (
    <CodeInput
      label="Null hypothesis"
      value={calculator.spec.value.hypothesis}
      placeholder="x1, x2   or   x1 = 2*x2"
      names={names}
      onInput={(hypothesis) => calculator.type({ hypothesis })}
      error={calculator.errorAt("hypothesis")}
    />
  );
}

function LevelPicker({ picks, term }: { picks: Picks; term: edit.TermCoefficients }): JSX.Element {
  const tested = new Set(edit.testedCoefficients(picks.items.value, term));
  function change(names: string[], checked: boolean): void {
    const changed = new Set(names);
    const chosen = term.coefficients.filter((name) => (changed.has(name) ? checked : tested.has(name)));
    picks.setItems(edit.withCoefficients(picks.items.value, term, chosen));
  }
  // It opens at the foot of the inputs, often past the edge of the window.
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => void box.current!.scrollIntoView({ block: "nearest" }), []);
  return (
    <div ref={box}>
      <Picker
        label="Levels with no effect"
        items={term.coefficients.map((name) => ({ name, shortName: levelOf(name), checked: tested.has(name) }))}
        disabled={!picks.isCurrent("hypothesis")}
        onChange={change}
      />
    </div>
  );
}

export function HypothesisPicker({ calculator }: CalculatorProps): JSX.Element {
  const { picks } = calculator;
  const [terms, items] = [picks.terms.value, picks.items.value];
  const [openName, setOpenName] = useState<string>();
  if (terms.length === 0) return <p class="hint">The model’s terms will be listed here.</p>;
  const whole = edit.testedTerms(items);
  const opened = terms.find(({ name, coefficients }) => name === openName && coefficients.length > 1);

  function itemFor(term: edit.TermCoefficients) {
    const { name, coefficients } = term;
    const count = whole.has(name) ? coefficients.length : edit.testedCoefficients(items, term).length;
    const checked = whole.has(name) || (count > 0 && count === coefficients.length);
    const size = `${count > 0 && !checked ? `${count} of ` : ""}${counted(coefficients.length, "coefficient")}`;
    const opener = (
      <button
        type="button"
        class="quiet opener"
        aria-expanded={term === opened}
        onClick={() => setOpenName(term === opened ? undefined : name)}
      >
        {size} <span class="visually-hidden">of {name}</span>
      </button>
    );
    const aside = coefficients.length > MOST_LEVELS_PICKED ? <span class="hint">{size}</span> : opener;
    return {
      name,
      label: calculator.labelOf(name),
      checked,
      partly: count > 0,
      aside: coefficients.length > 1 && aside,
    };
  }

  function change(names: string[], checked: boolean): void {
    const changed = new Set(names);
    const chosen = terms.filter(({ name }) => changed.has(name));
    picks.setItems((checked ? edit.withTerms : edit.withoutTerms)(items, chosen));
  }

  return (
    <>
      <Picker
        label="Terms with no effect"
        items={terms.map(itemFor)}
        disabled={!picks.isCurrent("hypothesis")}
        onChange={change}
      />
      {opened && <LevelPicker key={opened.name} picks={picks} term={opened} />}
    </>
  );
}
