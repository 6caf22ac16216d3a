import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { listed } from "../../report/grammar.ts";
import type { DataColumn } from "../calculator/columns.ts";
import { columnsRead, factorTerm, indicatorOf, isFactorTerm, isPlain, plainTerm } from "../calculator/formula.ts";
import { quoteName, withColumns, type Term } from "../calculator/formula.ts";
import type { Picks } from "../calculator/picks.ts";
import type { CalculatorProps } from "../calculator/view-props.ts";
import { Chip, SelectField, type Choice } from "../ui/fields.tsx";
import { ColumnCode } from "./column-code.tsx";
import { menuName } from "./column-field.tsx";
import { couldBeGroups, looksLikeId, namesGroups, twoLabelsOf } from "./column-hints.ts";
import { Picker } from "./picker.tsx";

export function ModelText({ calculator }: CalculatorProps): JSX.Element {
  return (
    <ColumnCode
      calculator={calculator}
      label="Formula"
      value={calculator.spec.value.model}
      placeholder="y ~ x1 + x2 + factor(group)"
      onInput={(model) => calculator.type({ model })}
      error={calculator.errorAt("model")}
    />
  );
}

/** How a column is written as the response. Text can be one only if it has two labels, as 0 and 1. */
function asResponse(column: DataColumn): (Choice<string> & { column: string })[] {
  const { name, type, rowLabels } = column;
  if (rowLabels) return [];
  if (type !== "text") return [{ column: name, value: quoteName(name), label: menuName(column) }];
  const [zero, one] = twoLabelsOf(column) ?? [];
  return one === undefined
    ? []
    : [{ column: name, value: indicatorOf(name, one), label: `${name} (${one} = 1, ${zero} = 0)` }];
}

interface RoleProps {
  picks: Picks;
  column: DataColumn;
  groupable: boolean;
}

/** Switches a column in the model between a number, groups with a coefficient each, and a fixed effect. */
function RoleChips({ picks, column, groupable }: RoleProps): JSX.Element | null {
  const { name, type } = column;
  const formula = picks.formula.value;
  const term = formula.terms.find((term) => isPlain(term.name, name) || isFactorTerm(term, name));
  const effect = formula.effects.find((effect) => isPlain(effect.name, name) || isFactorTerm(effect, name));
  if (!term && !effect) return null;
  const isGroups = !term || type === "text" || isFactorTerm(term, name);
  const groups = type === "text" ? plainTerm(name) : factorTerm(name);
  const others = formula.effects.filter((other) => other !== effect);
  const enterAs = (entered: Term): void =>
    term
      ? picks.replaceTerm(term.name, entered)
      : picks.setFormula({ ...formula, terms: [...formula.terms, entered], effects: others });
  const absorb = (): void =>
    picks.setFormula({
      ...formula,
      terms: formula.terms.filter((other) => other !== term),
      effects: [...others, plainTerm(name)],
    });
  // “As groups” comes last, so that it stays under the pointer when the other appears.
  return (
    <>
      {isGroups && (
        <Chip label={`${name} as fixed effects`} pressed={!term} onClick={() => (term ? absorb() : enterAs(groups))}>
          as fixed effects
        </Chip>
      )}
      {type !== "text" && (isGroups || groupable) && (
        <Chip
          label={`${name} as groups`}
          pressed={isGroups}
          onClick={() => enterAs(isGroups ? plainTerm(name) : groups)}
        >
          as groups
        </Chip>
      )}
    </>
  );
}

const quoted = (columns: DataColumn[]): string =>
  listed(
    columns.map(({ name }) => `“${name}”`),
    4,
  );

export function ModelPicker({ calculator }: CalculatorProps): JSX.Element {
  const { picks } = calculator;
  const [columns, formula] = [calculator.columns.value, picks.formula.value];
  const { responses, groupable, ids, codes } = useMemo(() => {
    const groupable = columns.filter(couldBeGroups);
    return {
      responses: columns.flatMap(asResponse),
      groupable: new Set(groupable),
      ids: new Set(columns.filter(looksLikeId)),
      codes: groupable.filter(namesGroups),
    };
  }, [columns]);
  const response = responses.find(({ value, column }) => value === formula.response || column === formula.response);
  const used = columnsRead(formula);
  const termNames = new Set(formula.terms.map((term) => term.name));
  const isEnteredPlain = (column: DataColumn): boolean =>
    termNames.has(column.name) || termNames.has(quoteName(column.name));
  const isCurrent = picks.isCurrent("model");

  const items = columns
    .filter(({ name, rowLabels }) => name !== response?.column && (!rowLabels || used.has(name)))
    .map((column) => {
      const { name, type, label } = column;
      const kind = type === "text" && <span class="hint">{ids.has(column) ? "looks like an ID" : "groups"}</span>;
      const hasChips = used.has(name) && (type === "text" || groupable.has(column) || !isEnteredPlain(column));
      return {
        name,
        label,
        checked: used.has(name),
        notInAll: ids.has(column),
        roomy: groupable.has(column),
        aside: hasChips ? <RoleChips picks={picks} column={column} groupable={groupable.has(column)} /> : kind,
      };
    });
  const [usedIds, usedCodes] = [[...ids].filter(isEnteredPlain), codes.filter(isEnteredPlain)];
  return (
    <>
      <SelectField
        label="Response"
        layout="inline"
        value={response?.value ?? (formula.response || "Choose the column to explain")}
        choices={responses}
        disabled={!isCurrent}
        onChange={(chosen) => {
          const { column } = responses.find(({ value }) => value === chosen)!;
          picks.setFormula({ ...withColumns(formula, [column], false), response: chosen });
        }}
      />
      <Picker
        label="Regressors"
        items={items}
        disabled={!isCurrent || formula.response === ""}
        onChange={(names, checked) => picks.setFormula(withColumns(formula, names, checked))}
      />
      {usedIds.length > 0 && (
        <p class="note">
          Nearly every row has its own value of {quoted(usedIds)}, and each value takes a coefficient. Untick an ID.
        </p>
      )}
      {usedCodes.length > 0 && (
        <p class="note">
          One slope is fitted to {quoted(usedCodes)}. If the numbers are years or codes, press “as groups”.
        </p>
      )}
    </>
  );
}
