// The parts of a model's text: response ~ terms | effects | endogenous ~ instruments.
import type { Regression } from "../../engine/regression-result.ts";
import type { Report } from "../../engine/report.ts";
import { splitAt, type Token } from "./r/r-expressions.ts";

export interface ModelParts {
  response: Token[];
  terms: Token[];
  effects?: Token[];
  endogenous?: Token[];
  instruments?: Token[];
}

export function modelParts(model: Token[]): ModelParts {
  const [response = [], middle = [], instruments] = splitAt(model, "~");
  const sections = splitAt(middle, "|");
  const endogenous = instruments && sections.pop();
  const [terms = [], effects] = sections;
  return { response, terms, effects, endogenous, instruments };
}

/** The model's own rank. The m of Anderson and Rubin's test has the instruments in place of the endogenous regressors. */
export const modelRank = (result: Report | Regression): number =>
  "form" in result && result.form === "anderson-rubin"
    ? result.m - result.r + result.restrictionMatrix.length
    : result.m;
