// Which regressors are endogenous, their instruments, and the estimator.
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { ESTIMATORS, type Estimator } from "../../engine/spec.ts";
import { ESTIMATOR_NAMES } from "../../report/instrument-words.ts";
import { columnsRead, factorTerm, isPlain, plainTerm, withInstruments, type Term } from "../calculator/formula.ts";
import type { CalculatorProps } from "../calculator/view-props.ts";
import { SelectField } from "../ui/fields.tsx";
import { couldBeGroups, looksLikeId } from "./column-hints.ts";
import { Picker } from "./picker.tsx";

const ESTIMATOR_HINTS: Record<Estimator, string> = {
  "2sls": "With many or weak instruments, it leans towards least squares.",
  liml: "It resists many instruments, if the effect and the error variance are the same for all.",
  centred: "It resists many instruments, even where effects differ. It takes one endogenous regressor.",
};

interface Choice {
  endogenous: readonly string[];
  instruments: readonly Term[];
}

const NOTHING: Choice = { endogenous: [], instruments: [] };

function EstimatorMenu({ calculator }: CalculatorProps): JSX.Element {
  const { estimator = "2sls" } = calculator.spec.value;
  return (
    <>
      <SelectField
        label="Estimator"
        layout="inline"
        value={estimator}
        choices={ESTIMATORS.map((value) => ({ value, label: ESTIMATOR_NAMES[value] }))}
        onChange={(chosen) => calculator.update({ estimator: chosen === "2sls" ? undefined : chosen })}
        error={calculator.errorAt("estimator")?.message}
      />
      <p class="hint">{ESTIMATOR_HINTS[estimator]}</p>
    </>
  );
}

export function InstrumentsInput({ calculator }: CalculatorProps): JSX.Element {
  const { picks } = calculator;
  const [formula, columns] = [picks.formula.value, calculator.columns.value];
  // A model needs both lists, so the one that is ticked first waits here.
  const [half, setHalf] = useState(NOTHING);
  const [groupable, ids] = useMemo(
    () => [new Set(columns.filter(couldBeGroups)), new Set(columns.filter(looksLikeId))],
    [columns],
  );
  const hasInstruments = formula.instruments.length > 0;
  const used = columnsRead(formula);
  const endogenous = formula.terms
    .filter((term) => (hasInstruments ? term.isEndogenous : half.endogenous.includes(term.name)))
    .map(({ name }) => name);
  const free = columns.filter(
    ({ name, rowLabels }) => !rowLabels && !used.has(name) && !isPlain(formula.response, name),
  );
  const isOf = (name: string) => (term: Term) => isPlain(term.name, name) || term.name === factorTerm(name).name;
  const instruments = hasInstruments
    ? formula.instruments
    : half.instruments.filter((term) => free.some(({ name }) => isOf(name)(term)));

  function choose(change: Partial<Choice>): void {
    const chosen = { endogenous, instruments, ...change };
    const isWhole = chosen.endogenous.length > 0 && chosen.instruments.length > 0;
    setHalf(isWhole ? NOTHING : chosen);
    if (isWhole || hasInstruments) picks.setFormula(withInstruments(formula, chosen.endogenous, chosen.instruments));
  }
  function tickInstruments(names: string[], checked: boolean): void {
    const others = instruments.filter((term) => !names.some((name) => isOf(name)(term)));
    const kept = (name: string): Term => instruments.find(isOf(name)) ?? plainTerm(name);
    choose({ instruments: checked ? [...others, ...names.map(kept)] : others });
  }

  const columnItems = free.map((column) => {
    const { name, label } = column;
    const term = instruments.find(isOf(name));
    const aside = term && groupable.has(column) && (
      <SelectField
        label={`${name} instruments as`}
        layout="unlabelled"
        value={!isPlain(term.name, name)}
        choices={[false, true].map((value) => ({ value, label: value ? "groups" : "linear" }))}
        onChange={(asGroups) => {
          const entered = (asGroups ? factorTerm : plainTerm)(name);
          choose({ instruments: instruments.map((other) => (other === term ? entered : other)) });
        }}
      />
    );
    return { name, label, checked: !!term, aside, roomy: groupable.has(column), notInAll: ids.has(column) };
  });
  const typedItems = instruments
    .filter((term) => !free.some(({ name }) => isOf(name)(term)))
    .map(({ name }) => ({ name, checked: true }));
  const disabled = !picks.isCurrent("model");
  return (
    <>
      {formula.terms.length === 0 ? (
        <p class="hint">First choose the response and tick the regressors, the endogenous ones too.</p>
      ) : (
        <>
          <Picker
            label="Endogenous regressors"
            items={formula.terms.map(({ name }) => ({ name, checked: endogenous.includes(name) }))}
            disabled={disabled}
            onChange={(names, checked) =>
              choose({ endogenous: [...endogenous.filter((name) => !names.includes(name)), ...(checked ? names : [])] })
            }
          />
          <Picker
            label="Their instruments"
            items={[...typedItems, ...columnItems]}
            disabled={disabled}
            onChange={tickInstruments}
          />
          {!hasInstruments && (
            <p class="hint">Tick one of each. An instrument should move the response only through the regressor.</p>
          )}
        </>
      )}
      {(hasInstruments || calculator.spec.value.estimator) && <EstimatorMenu calculator={calculator} />}
    </>
  );
}
