import type { JSX } from "preact";
import { allowsFor, INTERVALS } from "../../../engine/catalogue.ts";
import { errorKindOf } from "../../../engine/error-structure.ts";
import type { InstrumentTests } from "../../../engine/regression-result.ts";
import type { IntervalMethod } from "../../../engine/spec.ts";
import type { CalculatorProps } from "../../calculator/view-props.ts";
import { Chip } from "../../ui/fields.tsx";

const USUAL_INTERVALS = ["classical", "robust", "wild-inversion"] as const;

/** With several instruments for this one regressor, the set that holds when they are weak is the centred score's. */
function usualFor(name: string, instruments?: InstrumentTests): readonly IntervalMethod[] {
  const [stage, another] = instruments?.firstStage ?? [];
  return stage?.name === name && !another && instruments!.count > 1
    ? ["classical", "robust", "centred-score"]
    : USUAL_INTERVALS;
}

/** Adds or removes a coefficient's usual intervals: those that allow for the errors as stated. */
export function IntervalSwitch({
  calculator,
  name,
  instruments,
}: CalculatorProps & { name: string; instruments?: InstrumentTests }): JSX.Element {
  const spec = calculator.spec.value;
  const { intervals = [] } = spec;
  const others = intervals.filter((interval) => interval.of !== name);
  const isOn = others.length < intervals.length;
  const methods = usualFor(name, instruments).filter((method) => allowsFor(INTERVALS[method], errorKindOf(spec)));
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
