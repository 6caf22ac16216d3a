import type { JSX } from "preact";
import type { ModelSpec } from "../../engine/spec.ts";
import type { Dataset } from "../calculator/dataset.ts";

/** The inputs are not printed, so the results say what was fitted. */
export function PrintedModel({ spec, dataset }: { spec: ModelSpec; dataset: Dataset }): JSX.Element {
  const { model, variables = {}, panel } = spec;
  const order = [panel?.unit, panel?.time].filter(Boolean).join(" and ");
  return (
    <>
      <code>{model}</code>, on {dataset.name}
      {order && `, ordered by ${order}`}
      {Object.entries(variables).map(([name, value]) => (
        <>
          , with <code>{`${name} = ${value}`}</code>
        </>
      ))}
    </>
  );
}
