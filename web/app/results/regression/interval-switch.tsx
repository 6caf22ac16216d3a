import type { JSX } from "preact";
import { allowsFor, INTERVALS } from "../../../engine/catalogue.ts";
import { errorKindOf } from "../../../engine/error-structure.ts";
import type { CalculatorProps } from "../../calculator/view-props.ts";
import { Chip } from "../../ui/fields.tsx";

const USUAL_INTERVALS = ["classical", "robust", "wild-inversion"] as const;

/** Adds or removes a coefficient's usual intervals: those that allow for the errors as stated. */
export function IntervalSwitch({ calculator, name }: CalculatorProps & { name: string }): JSX.Element {
  const spec = calculator.spec.value;
  const { intervals = [] } = spec;
  const others = intervals.filter((interval) => interval.of !== name);
  const isOn = others.length < intervals.length;
  const methods = USUAL_INTERVALS.filter((method) => allowsFor(INTERVALS[method], errorKindOf(spec)));
  const added = isOn ? [] : methods.map((method) => ({ of: name, method }));
  return (
    <Chip
      label={`More intervals for ${name}`}
      pressed={isOn}
      onClick={() => calculator.update({ intervals: [...others, ...added] })}
    >
      more
    </Chip>
  );
}
