import type { JSX } from "preact";
import type { Calculator } from "../calculator/calculator.ts";
import type { PageSpec } from "../setup/setup.ts";

/** For a button among the results that its own change removes: the view and the focus move to the top of what is `around` it. */
export const changing =
  (calculator: Calculator, change: Partial<PageSpec>, around = ".results") =>
  ({ currentTarget }: JSX.TargetedEvent<HTMLElement>): void => {
    const box = currentTarget.closest<HTMLElement>(around)!;
    box.tabIndex = -1;
    box.focus({ preventScroll: true });
    if (box.getBoundingClientRect().top < 0) box.scrollIntoView();
    calculator.update(change);
  };
