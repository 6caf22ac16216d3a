// A model's text, from its parts.
import type { ModelOutline } from "./report.ts";

export interface ModelParts extends Pick<ModelOutline, "response" | "intercept"> {
  controls: readonly string[];
  effects: readonly string[];
  endogenous: readonly string[];
  instruments: readonly string[];
}

export function partsOf({ response, intercept, terms, effects, endogenous, instruments }: ModelOutline): ModelParts {
  const written = terms.map((term) => term.written);
  return {
    response,
    intercept: intercept || effects.length > 0,
    controls: written.slice(endogenous),
    effects: effects.map(({ name }) => name),
    endogenous: written.slice(0, endogenous),
    instruments: instruments.map(({ name }) => name),
  };
}

export function modelText({ response, intercept, controls, effects, endogenous, instruments }: ModelParts): string {
  const terms = [...(intercept || effects.length > 0 ? [] : ["0"]), ...controls];
  return [
    `${response} ~ ${terms.join(" + ") || "1"}`,
    ...(effects.length > 0 ? [effects.join(" + ")] : []),
    ...(endogenous.length > 0 ? [`${endogenous.join(" + ")} ~ ${instruments.join(" + ")}`] : []),
  ].join(" | ");
}
