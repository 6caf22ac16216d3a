// An event study in one action: naming the column of adoption writes the model, the panel and the clusters.
import { batch } from "@preact/signals";
import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { errorKindOf } from "../../engine/error-structure.ts";
import { isAdoptionTerm, isPlain, plainTerm, quoteName, withInstruments } from "../calculator/formula.ts";
import type { Formula, Term } from "../calculator/formula.ts";
import type { CalculatorProps } from "../calculator/view-props.ts";
import { SelectField } from "../ui/fields.tsx";
import { withoutUndefined } from "../ui/without-undefined.ts";
import { ColumnField } from "./column-field.tsx";
import { guessPanel } from "./panel-guess.ts";

const WINDOW = "-5:5";

interface Study {
  unit?: string;
  time?: string;
  adoption?: Term;
}

function adoptionTerm(column: string, isAverage: boolean): Term {
  const name = `${isAverage ? "att" : "event"}(${quoteName(column)})`;
  return { name, columns: [column], written: isAverage ? name : `event(${quoteName(column)}, ${WINDOW})` };
}

/** The controls stay, but for those that the adoption or the effects of unit and time would repeat. */
function asStudy(formula: Formula, { unit, time, adoption }: Required<Study>, before: Study): Formula {
  const replaced = [unit, time, before.unit, before.time];
  const stays = (term: Term): boolean =>
    !isAdoptionTerm(term) &&
    !term.columns.every((name) => adoption.columns.includes(name)) &&
    !(term.columns.length === 1 && replaced.includes(term.columns[0]));
  const { terms, effects, ...rest } = withInstruments(formula, [], []);
  return {
    ...rest,
    terms: [adoption, ...terms.filter(stays)],
    effects: [plainTerm(unit), plainTerm(time), ...effects.filter(stays)],
  };
}

export function EventStudyInput({ calculator }: CalculatorProps): JSX.Element {
  const { picks } = calculator;
  const [formula, spec, columns] = [picks.formula.value, calculator.spec.value, calculator.columns.value];
  const guess = useMemo(() => guessPanel(columns), [columns]);
  // The model needs all three, so those that are chosen first wait here.
  const [waiting, setWaiting] = useState<Study>({});
  const inModel = formula.terms.find(isAdoptionTerm);
  const study: Study = { ...guess, ...spec.panel, adoption: inModel, ...waiting };
  const isAverage = !!study.adoption?.name.startsWith("att(");

  function choose(change: Study): void {
    const { unit, time, adoption } = { ...study, ...change };
    if ("adoption" in change && !adoption && inModel)
      picks.setFormula({ ...formula, terms: formula.terms.filter((term) => term !== inModel) });
    if (!adoption) return setWaiting(withoutUndefined({ unit, time }));
    if (!unit || !time) return setWaiting({ ...waiting, ...change });
    const before = inModel ? { ...spec.panel } : {};
    const needsClusters = errorKindOf(spec) === "independent" || (!!before.unit && spec.clusterBy === before.unit);
    setWaiting({});
    batch(() => {
      picks.setFormula(asStudy(formula, { unit, time, adoption }, before));
      calculator.update({
        panel: { unit, time },
        ...(needsClusters && { clusterBy: unit, standardErrors: undefined }),
      });
    });
  }

  if (formula.response === "") return <p class="hint">First choose the response.</p>;
  const disabled = !picks.isCurrent("model");
  const others = columns.filter(({ name }) => !isPlain(formula.response, name));
  return (
    <>
      <div class="fields">
        <ColumnField
          disabled={disabled}
          label="Units"
          columns={others}
          value={study.unit}
          onChange={(unit) => choose({ unit })}
        />
        <ColumnField
          disabled={disabled}
          label="Periods"
          columns={others}
          value={study.time}
          onChange={(time) => choose({ time })}
        />
      </div>
      <ColumnField
        disabled={disabled}
        label="Column of adoption"
        columns={others.filter(({ name }) => name !== study.unit && name !== study.time)}
        value={study.adoption?.columns[0]}
        onChange={(name) => choose({ adoption: name === undefined ? undefined : adoptionTerm(name, isAverage) })}
      />
      <p class="hint">
        {inModel
          ? "In event(), the ends of the window pool all earlier and later times. Change them in the formula."
          : "It holds each unit’s first treated period, empty or 0 for never, or else 0 and 1 in each row."}
      </p>
      {inModel && isPlain(inModel.name.replace(/^\w+\(|\)$/g, ""), inModel.columns[0] ?? "") && (
        <SelectField
          disabled={disabled}
          label="Effect"
          value={isAverage}
          choices={[false, true].map((value) => ({ value, label: value ? "On average" : "By time since adoption" }))}
          onChange={(chosen) => choose({ adoption: adoptionTerm(inModel.columns[0]!, chosen) })}
        />
      )}
    </>
  );
}
