// How a regression's terms are shown: which are event studies, and which are folded into one line.
import type { Regression, RegressionTerm } from "../../engine/regression-result.ts";
import { isLargeTerm } from "../../report/regression-words.ts";

const MOST_UNFOLDED = 12;

export const isNumeral = (label: string): boolean => /^-?\d+(\.\d+)?$/.test(label);

/** Whether levels count time from an event: numbers that run from below zero to zero or above. */
export const isEventTime = (levels: readonly string[]): boolean =>
  levels.length > 2 && levels.every(isNumeral) && Number(levels[0]) < 0 && Number(levels.at(-1)) >= 0;

/** A plain factor is mostly a control, so it is folded sooner than lags, interactions or an event study. */
export const isFolded = (term: RegressionTerm): boolean =>
  isLargeTerm(term) || (term.count > MOST_UNFOLDED && term.base !== null && !isEventTime(term.levels));

export const foldedNames = ({ terms }: Regression): string[] => terms.filter(isFolded).map(({ name }) => name);
