// Views of a model that need no test: its terms, and the points of its diagnostic plots.
import type { Table } from "../data/table.ts";
import type { Cache } from "./cache.ts";
import { fitHypothesis } from "./fitting.ts";
import { modelInput } from "./core-table.ts";
import type { ModelOutline, PlotData } from "./report.ts";
import { Session } from "./session.ts";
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

export async function plotData(table: Table, spec: Spec, options: PlotOptions = {}): Promise<PlotData> {
  checkSpec(spec);
  checkRunOptions(options, "partialOf", "cache");
  const { session } = await fitHypothesis(await Session.open(options), table, spec, options.cache);
  return session.call("plot", { partialOf: options.partialOf });
}
