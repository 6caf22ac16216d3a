// Has a worker fit a model and summarise a hypothesis, unless the cache shows that one has.
import type { Table } from "../data/table.ts";
import type { Cache, Fitted, FittedModel } from "./cache.ts";
import { modelInput } from "./workers/core-table.ts";
import { gatherEvidence } from "./doubts/evidence.ts";
import type { ModelInput } from "./workers/protocol.ts";
import type { Session } from "./workers/session.ts";
import type { ModelSpec, Spec } from "./spec.ts";

/** With more, a second copy costs more time than the second worker is likely to save. */
const MOST_CELLS_IN_TWO = 3e6;

const cellsOf = ({ table }: ModelInput): number => table.rows * table.columns.filter(({ values }) => values).length;

/** `willShare` says that long work will follow. */
export async function fitModel(
  session: Session,
  table: Table,
  spec: ModelSpec,
  cache?: Cache,
  willShare = false,
): Promise<FittedModel> {
  const { model: formula, variables, subset, panel, weightBy, estimator, clusterBy, errorLags } = spec;
  const errorsKey = JSON.stringify([clusterBy, errorLags]);
  // The centred estimator is the only one that reads the clusters.
  const fitKey = JSON.stringify([
    formula,
    variables,
    subset,
    panel,
    weightBy,
    estimator,
    estimator === "centred" && errorsKey,
  ]);
  const earlier = cache?.last?.table === table && cache.last.fitKey === fitKey ? cache.last : undefined;
  if (earlier?.errorsKey === errorsKey) return earlier.model;
  const input = await modelInput(session, table, spec, earlier?.model.input.fitNumber);
  const isInTwo = willShare && cellsOf(input) <= MOST_CELLS_IN_TWO;
  const started = performance.now();
  const facts = await session.about(input)[isInTwo ? "callInTwo" : "call"]("ensureFit", {});
  const model = { input, ...facts, seconds: (performance.now() - started) / 1000, isInTwo };
  if (cache) cache.last = { table, fitKey, errorsKey, model };
  return model;
}

/** Gives the summary of the spec's hypothesis, and a session whose calls are about it. */
export async function fitHypothesis(
  unfitted: Session,
  table: Table,
  spec: Spec,
  cache?: Cache,
  willShare = false,
): Promise<{ session: Session; fitted: Fitted }> {
  const model = await fitModel(unfitted, table, spec, cache, willShare);
  const { hypothesis } = spec;
  const session = unfitted.about(model.input, model.bytes, hypothesis);
  if (model.last?.hypothesis === hypothesis) return { session, fitted: model.last };
  const { input, hasInstruments, seconds, isInTwo } = model;
  const summary = await session.call("summary", {});
  const evidence = await gatherEvidence(session, table, input);
  model.last = { hypothesis, summary, evidence, input, hasInstruments, seconds, isInTwo, work: new Map() };
  return { session, fitted: model.last };
}
