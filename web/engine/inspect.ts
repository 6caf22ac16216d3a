// Views of a model that need no test: its terms, its fitted values, and the points of its diagnostic plots.
import type { Table } from "../data/table.ts";
import type { Cache } from "./cache.ts";
import { fitModel } from "./fitting.ts";
import { modelInput } from "./workers/core-table.ts";
import type { ModelOutline, PlotData } from "./report.ts";
import { Session } from "./workers/session.ts";
import type { ModelSpec, Spec } from "./spec.ts";
import { checkRunOptions, checkSpec } from "./validation.ts";

export interface PlotOptions {
  /** The coefficient whose partial residuals are wanted; by default the first after the intercept. */
  partialOf?: string;
  cache?: Cache;
  signal?: AbortSignal;
  workers?: number;
}

/** Reads a model, and a hypothesis if there is one. Only the model's errors are thrown. */
export async function outlineModel(
  table: Table,
  model: string | ModelSpec,
  options: { hypothesis?: string; signal?: AbortSignal } = {},
): Promise<ModelOutline> {
  const { hypothesis = "", ...run } = { ...options };
  const spec = checkSpec({ ...(typeof model === "object" ? model : { model }), hypothesis });
  checkRunOptions(run);
  const session = await Session.open(run);
  return session.call("outline", { ...(await modelInput(session, table, spec)), hypothesis });
}

/** The hypothesis adds only the restricted leverages, and may be left out. */
export async function plotData(table: Table, spec: ModelSpec | Spec, options: PlotOptions = {}): Promise<PlotData> {
  const { hypothesis } = checkSpec({ hypothesis: "", ...spec });
  checkRunOptions(options, "partialOf", "cache");
  const session = await Session.open(options);
  const { input, bytes } = await fitModel(session, table, spec, options.cache);
  return session
    .about(input, bytes, hypothesis.trim() === "" ? undefined : hypothesis)
    .call("plot", { partialOf: options.partialOf });
}

/** For each row in use, counted from 1. A fitted value and its residual add up to the response, even with weights. */
export interface FittedValues {
  rows: Int32Array;
  fitted: Float64Array;
  residuals: Float64Array;
}

export async function fittedValues(
  table: Table,
  spec: ModelSpec,
  options: Omit<PlotOptions, "partialOf"> = {},
): Promise<FittedValues> {
  checkSpec({ hypothesis: "", ...spec });
  checkRunOptions(options, "cache");
  const session = await Session.open(options);
  const { input } = await fitModel(session, table, spec, options.cache);
  return session.about(input).call("fitted", {});
}
