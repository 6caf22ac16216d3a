import type { ComponentChildren, JSX } from "preact";
import type { ViewProps } from "../calculator/view-props.ts";
import { Inputs } from "../inputs/inputs.tsx";
import { Results } from "../results/results.tsx";
import { Guarded } from "../ui/guarded.tsx";

/** The children show under the results. */
export function Workspace({ children, ...props }: ViewProps & { children?: ComponentChildren }): JSX.Element {
  const sources = props.calculator.sources.value;
  return (
    <div class="workspace">
      <Guarded inputs={sources}>
        <Inputs {...props} />
      </Guarded>
      <Guarded inputs={sources}>
        <Results {...props}>{children}</Results>
      </Guarded>
    </div>
  );
}
