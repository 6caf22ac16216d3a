// The parts of a model's text: response ~ terms | effects | endogenous ~ instruments.
import { splitAt, type Token } from "./r-expressions.ts";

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
