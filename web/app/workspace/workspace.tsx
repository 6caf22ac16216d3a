import type { ComponentChildren, JSX } from "preact";
import type { ViewProps } from "../calculator/view-props.ts";
import { Inputs } from "../inputs/inputs.tsx";
import { Results } from "../results/results.tsx";

/** The children show under the results. */
export function Workspace({ children, ...props }: ViewProps & { children?: ComponentChildren }): JSX.Element {
  return (
    <div class="workspace">
      <Inputs {...props} />
      <Results {...props}>{children}</Results>
    </div>
  );
}
