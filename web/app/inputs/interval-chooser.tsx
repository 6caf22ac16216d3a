import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { defaultMethod, INTERVALS } from "../../engine/catalogue.ts";
import { errorKindOf } from "../../engine/error-structure.ts";
import type { IntervalRequest } from "../../engine/spec.ts";
import type { Calculator } from "../calculator/calculator.ts";
import { SelectField } from "../ui/fields.tsx";
import { MethodOptionFields } from "../ui/method-options.tsx";
import { namesOf } from "../ui/names-of.ts";
import { CodeInput } from "./code-input.tsx";
import { coefficientNames } from "./hypothesis-input.tsx";

const METHODS = namesOf(INTERVALS).map((value) => ({ value, label: INTERVALS[value].label }));

export function IntervalChooser({ calculator }: { calculator: Calculator }): JSX.Element {
  const { intervals = [] } = calculator.spec.value;
  const kind = errorKindOf(calculator.spec.value);
  const outline = calculator.outline.result.value;
  const hasInstruments = calculator.picks.formula.value.instruments.length > 0;
  const names = useMemo(() => coefficientNames(outline), [outline]);
  const replaced = (index: number, ...by: IntervalRequest[]): { intervals: IntervalRequest[] } => ({
    intervals: [...intervals.slice(0, index), ...by, ...intervals.slice(index + 1)],
  });
  const add = (): void => calculator.update(replaced(intervals.length, { of: intervals.at(-1)?.of ?? names[0] ?? "" }));
  return (
    <>
      {intervals.map((interval, index) => {
        const { of, method = defaultMethod(kind) } = interval;
        return (
          <fieldset class="variant">
            <legend class="visually-hidden">Interval {index + 1}</legend>
            <CodeInput
              label="Coefficient or contrast"
              value={of}
              placeholder="x1 - x2"
              names={names}
              onInput={(text) => calculator.type(replaced(index, { ...interval, of: text }))}
              error={calculator.errorAt(`intervals.${index}`)}
            />
            <SelectField
              label="Method"
              value={method}
              choices={METHODS.filter(
                ({ value }) => hasInstruments || !INTERVALS[value].needsInstruments || value === method,
              )}
              onChange={(chosen) => calculator.update(replaced(index, { of, method: chosen }))}
            />
            <p class="hint">{INTERVALS[method].explanation}</p>
            <MethodOptionFields
              method={INTERVALS[method]}
              kind={kind}
              request={interval}
              onChange={(changed) => calculator.update(replaced(index, changed))}
            />
            <button type="button" class="quiet" onClick={() => calculator.update(replaced(index))}>
              Remove interval {index + 1}
            </button>
          </fieldset>
        );
      })}
      <button type="button" onClick={add}>
        Add an interval
      </button>
    </>
  );
}
