// slope() and predict() are computed from the data, which a worker otherwise lets go once it has fitted the model.
import type { ModelInput } from "./workers/protocol.ts";

const PREDICTS = /\b(slope|predict)`?\s*\(/;

const predicting = new WeakMap<ModelInput, ModelInput>();

/**
 * The input that serves these hypotheses or contrasts. Once one has needed the data, all later calls keep it, so that
 * workers do not go to and fro. The fit is not made again, since it has the same number.
 */
export function inputFor(model: ModelInput, texts: (string | undefined)[]): ModelInput {
  if (!predicting.has(model) && texts.some((text) => PREDICTS.test(text ?? "")))
    predicting.set(model, { ...model, predicts: true });
  return predicting.get(model) ?? model;
}
