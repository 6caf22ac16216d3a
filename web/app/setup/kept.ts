// The columns of the table of models. A link carries what was asked, and the figures are computed again from the data.
import * as v from "valibot";
import type { RegressionSpec, Spec } from "../../engine/spec.ts";
import { checkRegressionSpec, checkSpec, modelSpecOf } from "../../engine/validation.ts";
import type { ModelTableOptions } from "../../report/export/model-table.ts";
import { checkModelColumn, type ModelColumn } from "../../report/model-column.ts";

export const MOST_KEPT = 20;

export type KeptHypothesis = Pick<Spec, "hypothesis" | "tests" | "draws" | "seed">;

export interface KeptColumn {
  spec: RegressionSpec;
  hypotheses: readonly KeptHypothesis[];
  /** Printed over it, after its number. */
  title?: string;
  /** Absent until they have been computed. */
  figures?: ModelColumn;
  /** The name of its data, if that is no longer open. Only then do the figures travel. */
  otherData?: string;
}

/** The rows that the user has renamed or hidden. */
export type KeptRows = Pick<ModelTableOptions, "labels" | "hidden">;

/** Valibot's `record` would drop a row that is named "constructor". */
export const TEXTS_BY_NAME = v.custom<Record<string, string>>(
  (given) =>
    !!given &&
    typeof given === "object" &&
    !Array.isArray(given) &&
    Object.values(given).every((text) => typeof text === "string"),
);

const ROWS = v.strictObject({ labels: v.optional(TEXTS_BY_NAME), hidden: v.optional(v.array(v.string())) });

export const readKeptRows = (text: string): KeptRows => v.parse(ROWS, JSON.parse(text));

export const writeKeptRows = ({ labels = {}, hidden = [] }: KeptRows = {}): string | undefined =>
  Object.keys(labels).length + hidden.length > 0 ? JSON.stringify({ labels, hidden }) : undefined;

const WRITTEN = v.pipe(
  v.array(
    v.looseObject({
      hypotheses: v.optional(v.array(v.union([v.string(), v.looseObject({})])), []),
      title: v.optional(v.string()),
      otherData: v.optional(v.strictObject({ name: v.string(), figures: v.unknown() })),
    }),
  ),
  v.maxLength(MOST_KEPT),
);

export function readKept(text: string): KeptColumn[] {
  return v.parse(WRITTEN, JSON.parse(text)).map(({ hypotheses, title, otherData, ...written }) => {
    const spec = checkRegressionSpec(written);
    function check(asked: string | object): KeptHypothesis {
      const given = typeof asked === "string" ? { hypothesis: asked } : asked;
      const { hypothesis, tests, draws, seed } = checkSpec({ ...given, ...modelSpecOf(spec) });
      return { hypothesis, tests, draws, seed };
    }
    const stored = otherData && { otherData: otherData.name, figures: checkModelColumn(otherData.figures) };
    return { spec, hypotheses: hypotheses.map(check), ...(title && { title }), ...stored };
  });
}

export function writeKept(columns: readonly KeptColumn[]): string {
  return JSON.stringify(
    columns.map(({ spec, hypotheses, title, figures, otherData }) => ({
      ...spec,
      title,
      hypotheses: hypotheses.length > 0 ? hypotheses : undefined,
      otherData: otherData === undefined ? undefined : { name: otherData, figures },
    })),
  );
}
