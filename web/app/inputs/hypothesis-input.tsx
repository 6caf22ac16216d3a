import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { ModelOutline } from "../../engine/report.ts";
import { CodeInput } from "./code-input.tsx";
import { addTerms, removeTerms, testedTerms } from "./hypothesis-items.ts";
import type { FormulaInputProps } from "./model-input.tsx";
import { Picker } from "./picker.tsx";

export function coefficientNames(outline: ModelOutline | undefined): string[] {
  if (!outline) return [];
  return [...outline.terms.flatMap((term) => term.coefficients), ...(outline.intercept ? ["(Intercept)"] : [])];
}

export function HypothesisText({ calculator }: FormulaInputProps): JSX.Element {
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

export function HypothesisPicker({ calculator, state }: FormulaInputProps): JSX.Element {
  const { hypothesis } = calculator.spec.value;
  const terms = state.formula.terms.map((term) => term.name);
  if (terms.length === 0) return <p class="hint">The model’s terms will be listed here.</p>;
  const tested = testedTerms(hypothesis, terms);
  const sizes = new Map(calculator.outline.result.value?.terms.map((term) => [term.name, term.coefficients.length]));
  const items = terms.map((name) => ({
    name,
    checked: tested.has(name),
    aside: (sizes.get(name) ?? 1) > 1 && <span class="hint">{sizes.get(name)} coefficients</span>,
  }));
  const change = (names: string[], checked: boolean): void =>
    calculator.update({ hypothesis: (checked ? addTerms : removeTerms)(hypothesis, terms, names) });
  return <Picker label="Terms with no effect" items={items} onChange={change} />;
}
