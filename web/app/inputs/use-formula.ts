import { useRef } from "preact/hooks";
import type { Calculator } from "../calculator/calculator.ts";
import { EMPTY_FORMULA, writeFormula, type Formula } from "./formula.ts";
import { removeTerms } from "./hypothesis-items.ts";

export interface FormulaState {
  formula: Formula;
  /** False while the typed text has not been understood: a click would then overwrite it. */
  isCurrent: boolean;
  pick: (formula: Formula, hypothesis?: string) => void;
}

/** The model as the pickers see it: the core's outline of typed text, or what was just clicked. */
export function useFormula(calculator: Calculator): FormulaState {
  const { model, hypothesis, intervals } = calculator.spec.value;
  const { result, status } = calculator.outline;
  const known = useRef({ text: "", formula: EMPTY_FORMULA });
  if (model.trim() === "") known.current = { text: model, formula: EMPTY_FORMULA };
  else if (status.value === "done" && result.value) known.current = { text: model, formula: result.value };
  const { formula, text } = known.current;

  function pick(picked: Formula, newHypothesis = hypothesis): void {
    const written = writeFormula(picked, calculator.dataset.value!.table.columns);
    const before = formula.terms.map((term) => term.name);
    const kept = new Set(picked.terms.map((term) => term.name));
    const removed = before.filter((name) => !kept.has(name));
    known.current = { text: written, formula: picked };
    // What was asked of a term goes with it.
    const gone = new Set(
      result.value?.terms.filter(({ name }) => !kept.has(name)).flatMap((term) => term.coefficients),
    );
    calculator.update({
      model: written,
      hypothesis: removeTerms(newHypothesis, before, removed),
      intervals: intervals?.filter(({ of }) => !gone.has(of)),
    });
  }
  return { formula, isCurrent: text === model, pick };
}
