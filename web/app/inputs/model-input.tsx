import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import type { Column } from "../../data/table.ts";
import { listed } from "../../report/words.ts";
import type { Calculator } from "../calculator/calculator.ts";
import { SelectField } from "../ui/fields.tsx";
import { CodeInput } from "./code-input.tsx";
import { couldBeGroups, looksLikeId } from "./column-hints.ts";
import { factorTerm, isFactorTerm, isPlain, plainTerm, quoteName, withColumns } from "./formula.ts";
import { addTerms, testedTerms } from "./hypothesis-items.ts";
import { Picker } from "./picker.tsx";
import type { FormulaState } from "./use-formula.ts";

const FUNCTIONS = ["factor(", "log(", "exp(", "sqrt(", "abs(", "poly(", "lag("];

export interface FormulaInputProps {
  calculator: Calculator;
  columns: readonly Column[];
  state: FormulaState;
}

export function ModelText({ calculator, columns }: FormulaInputProps): JSX.Element {
  const names = useMemo(() => [...columns.map(({ name }) => quoteName(name)), ...FUNCTIONS], [columns]);
  return (
    <CodeInput
      label="Formula"
      value={calculator.spec.value.model}
      placeholder="y ~ x1 + x2 + factor(group)"
      names={names}
      onInput={(model) => calculator.type({ model })}
      error={calculator.errorAt("model")}
    />
  );
}

export function ModelPicker({ calculator, columns, state }: FormulaInputProps): JSX.Element {
  const { formula, isCurrent, pick } = state;
  const [groupable, ids] = useMemo(() => {
    const named = (test: (column: Column) => boolean) => new Set(columns.filter(test).map(({ name }) => name));
    return [named(couldBeGroups), named(looksLikeId)] as const;
  }, [columns]);
  const response = columns.find(({ name }) => isPlain(formula.response, name))?.name;
  const used = new Set(formula.terms.flatMap((term) => term.columns));

  function factorSwitch(name: string): JSX.Element | undefined {
    const own = formula.terms.find((term) => isPlain(term.name, name) || isFactorTerm(term, name));
    const isFactor = !!own && isFactorTerm(own, name);
    if (!own || !(isFactor || groupable.has(name))) return undefined;
    const switched = isFactor ? plainTerm(name) : factorTerm(name);
    const { hypothesis } = calculator.spec.value;
    const termNames = formula.terms.map((term) => term.name);
    const toggle = (): void =>
      pick(
        { ...formula, terms: formula.terms.map((term) => (term === own ? switched : term)) },
        testedTerms(hypothesis, termNames).has(own.name)
          ? addTerms(hypothesis, termNames, [switched.name])
          : hypothesis,
      );
    return (
      <button type="button" class="chip" aria-pressed={isFactor} aria-label={`${name} as groups`} onClick={toggle}>
        as groups
      </button>
    );
  }

  const items = columns
    .filter(({ name, rowLabels }) => name !== response && (!rowLabels || used.has(name)))
    .map(({ name, type }) => ({
      name,
      checked: used.has(name),
      notInAll: ids.has(name),
      roomy: groupable.has(name),
      aside:
        type === "text" ? (
          <span class="hint">{ids.has(name) ? "looks like an ID" : "groups"}</span>
        ) : (
          used.has(name) && factorSwitch(name)
        ),
    }));
  const usedIds = [...ids].filter((name) => used.has(name)).map((name) => `“${name}”`);
  const numbers = columns.filter((column) => column.type === "number" && !column.rowLabels);
  return (
    <>
      <SelectField
        label="Response"
        value={response ?? (formula.response || "Choose the column to explain")}
        choices={numbers.map(({ name }) => ({ value: name, label: name }))}
        disabled={!isCurrent}
        onChange={(name) => pick({ ...withColumns(formula, [name], false), response: quoteName(name) })}
      />
      <Picker
        label="Regressors"
        items={items}
        disabled={!isCurrent || formula.response === ""}
        onChange={(names, checked) => pick(withColumns(formula, names, checked))}
      />
      {usedIds.length > 0 && (
        <p class="note">
          Nearly every row has its own value of {listed(usedIds)}, and each value takes a coefficient. Untick an ID.
        </p>
      )}
    </>
  );
}
