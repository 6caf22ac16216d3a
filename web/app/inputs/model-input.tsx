import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { listed } from "../../report/grammar.ts";
import type { DataColumn } from "../calculator/columns.ts";
import { columnsRead, indicatorOf, quoteName, withColumns } from "../calculator/formula.ts";
import type { CalculatorProps } from "../calculator/view-props.ts";
import { SelectField, type Choice } from "../ui/fields.tsx";
import { ColumnCode } from "./column-code.tsx";
import { menuName } from "./column-field.tsx";
import { couldBeGroups, looksLikeId, namesGroups, twoLabelsOf } from "./column-hints.ts";
import { FEWEST_FOR_SEARCH, Picker } from "./picker.tsx";
import { RoleMenu } from "./role-menu.tsx";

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
  const instrumenting = new Set(formula.instruments.flatMap((term) => term.columns));
  const endogenous = new Set(formula.terms.flatMap((term) => (term.isEndogenous ? term.columns : [])));
  const termNames = new Set(formula.terms.map((term) => term.name));
  const isEnteredPlain = (column: DataColumn): boolean =>
    termNames.has(column.name) || termNames.has(quoteName(column.name));
  const isCurrent = picks.isCurrent("model");

  const items = columns
    .filter(({ name }) => used.has(name) || !instrumenting.has(name))
    .filter(({ name, rowLabels }) => name !== response?.column && (!rowLabels || used.has(name)))
    .map((column) => {
      const { name, type, label } = column;
      const kind = type === "text" && <span class="hint">{ids.has(column) ? "looks like an ID" : "groups"}</span>;
      // In a long list, plain numbers share a line and leave no room for a menu.
      const hasRoom = columns.length <= FEWEST_FOR_SEARCH || !!label || type === "text" || groupable.has(column);
      const hasMenu = used.has(name) && (hasRoom || !isEnteredPlain(column));
      const aside = hasMenu ? <RoleMenu picks={picks} column={column} groupable={groupable.has(column)} /> : kind;
      return {
        name,
        label,
        checked: used.has(name),
        notInAll: ids.has(column),
        roomy: groupable.has(column),
        aside: endogenous.has(name) ? <span class="hint">endogenous</span> : aside,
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
          One slope is fitted to {quoted(usedCodes)}. If the numbers are years or codes, change “linear” to “groups”.
        </p>
      )}
    </>
  );
}
