// Views of a model that need no test: its terms, and the points of its diagnostic plots.
import type { Table } from "../data/table.ts";
import { fitOnce, type Cache } from "./cache.ts";
import { modelInput } from "./core-table.ts";
import type { ModelOutline, PlotData } from "./report.ts";
import { Session } from "./session.ts";
import type { Spec } from "./spec.ts";
import { checkRunOptions, checkSpec } from "./validation.ts";

export interface PlotOptions {
  /** The coefficient whose partial residuals are wanted; by default the first after the intercept. */
  partialOf?: string;
  cache?: Cache;
  signal?: AbortSignal;
  workers?: number;
}

export async function outlineModel(
  table: Table,
  model: string,
  options: { signal?: AbortSignal } = {},
): Promise<ModelOutline> {
  checkSpec({ model, hypothesis: "" });
  checkRunOptions(options);
  const session = await Session.open(options);
  const names = await session.call("outline", await modelInput(session, table, { model }));
  const terms = names.terms.map(({ parts, columns, first, count }) => ({
    name: parts.join(":"),
    columns,
    coefficients: names.coefficients.slice(first, first + count).map((coefficient) => coefficient.join(":")),
  }));
  return { response: names.response, intercept: names.intercept, terms };
}

export async function plotData(table: Table, spec: Spec, options: PlotOptions = {}): Promise<PlotData> {
  checkSpec(spec);
  checkRunOptions(options, "partialOf", "cache");
  const session = await Session.open(options);
  const { fit } = await fitOnce(session, table, spec, options.cache);
  return session.withFit(fit).call("plot", { partialOf: options.partialOf });
}
