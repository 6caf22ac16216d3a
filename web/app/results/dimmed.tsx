import type { ComponentChildren, JSX } from "preact";
import type { CalculatorProps } from "../calculator/view-props.ts";

type DimmedProps = CalculatorProps & { isStale: boolean; children: ComponentChildren };

/** Results for earlier inputs. If nothing is about to replace them, they are hidden from the keyboard and screen readers too. */
export function Dimmed({ calculator, isStale, children }: DimmedProps): JSX.Element {
  return (
    <div class={isStale ? "result stale" : "result"} inert={isStale && calculator.hasStopped.value}>
      {children}
    </div>
  );
}
