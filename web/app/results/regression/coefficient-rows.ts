// The lines of the regression's table. A large factor is one line, and only the page of it that is open is listed.
import type { Regression, RegressionCoefficient, RegressionTerm } from "../../../engine/regression-result.ts";
import { isEventTime, isFolded } from "../../calculator/terms.ts";

export type Line =
  | {
      estimate: RegressionCoefficient;
      isInFold?: boolean;
      /** Set if its name is a time since an event. */ event?: RegressionTerm;
    }
  | { /** The line that opens and folds it. */ factor: RegressionTerm; estimate?: undefined; event?: undefined };

export const PAGE_SIZE = 50;

export const estimatesOf = ({ coefficients }: Regression, { first, count }: RegressionTerm): RegressionCoefficient[] =>
  coefficients.slice(first, first + count);

/** `shownOf` gives the places within a large term that show, from and to. */
export function linesOf(regression: Regression, shownOf: (term: RegressionTerm) => [number, number]): Line[] {
  const { coefficients, terms } = regression;
  const intercept = coefficients.slice(0, terms[0]?.first).map((estimate) => ({ estimate }));
  const linesOfTerm = (term: RegressionTerm): Line[] => {
    const event = term.base !== null && isEventTime(term.levels) ? term : undefined;
    if (!isFolded(term)) return estimatesOf(regression, term).map((estimate) => ({ estimate, event }));
    const [from, to] = shownOf(term);
    const shown = coefficients.slice(term.first + from, term.first + Math.min(to, term.count));
    return [{ factor: term }, ...shown.map((estimate) => ({ estimate, isInFold: true }))];
  };
  return [...intercept, ...terms.flatMap(linesOfTerm)];
}
