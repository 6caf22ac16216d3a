// Changing the level that a factor's coefficients are measured from.
import type { JSX } from "preact";
import type { RegressionTerm } from "../../../engine/regression-result.ts";
import type { Calculator } from "../../calculator/calculator.ts";
import { factorWithBase, isFactorTerm, isPlain } from "../../calculator/formula.ts";
import { isEventTime } from "../../calculator/terms.ts";
import { SelectField } from "../../ui/fields.tsx";

interface BaseProps {
  calculator: Calculator;
  term: RegressionTerm;
}

/** Undefined unless the term is one column as a factor. */
function baseSetter({ calculator: { picks, columns }, term }: BaseProps): ((base: string) => void) | undefined {
  const written = picks.formula.value.terms.find(({ name }) => name === term.name);
  const column = columns.value.find(({ name }) => name === written?.columns[0]);
  if (term.base === null || !written || !column) return undefined;
  if (!isPlain(written.name, column.name) && !isFactorTerm(written, column.name)) return undefined;
  return (base) =>
    picks.replaceTerm(
      term.name,
      factorWithBase(column, base),
      term.levels.filter((level) => level !== base),
    );
}

export function BaseLevel(props: BaseProps): JSX.Element | null {
  const { calculator, term } = props;
  const setBase = baseSetter(props);
  if (!setBase) return null;
  return (
    <SelectField
      label="Base level"
      layout="inline"
      value={term.base!}
      choices={term.levels.map((value) => ({ value, label: value }))}
      disabled={!calculator.picks.isCurrent("model")}
      onChange={setBase}
    />
  );
}

/** The first level is the base unless one is named, and in an event study it is often the thinnest. */
export function EventBaseHint(props: BaseProps): JSX.Element | null {
  const {
    calculator,
    term: { name, levels, base },
  } = props;
  const isByDefault = base === levels[0] && !name.includes("ref =");
  const setBase = isByDefault && isEventTime(levels) && levels.indexOf("-1") > 0 && baseSetter(props);
  if (!setBase) return null;
  return (
    <p class="note no-print">
      {name} is measured from its earliest level. If it counts time from an event, the period before is the usual base.{" "}
      <button type="button" class="quiet" disabled={!calculator.picks.isCurrent("model")} onClick={() => setBase("-1")}>
        Measure from −1
      </button>
    </p>
  );
}
