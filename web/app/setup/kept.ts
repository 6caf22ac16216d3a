// The columns of the table of models. A link carries what was asked, and the figures are computed again from the data.
import * as v from "valibot";
import type { RegressionSpec, Spec } from "../../engine/spec.ts";
import { checkRegressionSpec, checkSpec, modelSpecOf } from "../../engine/validation.ts";
import { checkModelColumn, type ModelColumn } from "../../report/model-column.ts";

export const MOST_KEPT = 20;

export type KeptHypothesis = Pick<Spec, "hypothesis" | "tests" | "draws" | "seed">;

export interface KeptColumn {
  spec: RegressionSpec;
  hypotheses: readonly KeptHypothesis[];
  /** Absent until they have been computed. */
  figures?: ModelColumn;
  /** The name of its data, if that is no longer open. Only then do the figures travel. */
  otherData?: string;
}

const WRITTEN = v.pipe(
  v.array(
    v.looseObject({
      hypotheses: v.optional(v.array(v.union([v.string(), v.looseObject({})])), []),
      otherData: v.optional(v.strictObject({ name: v.string(), figures: v.unknown() })),
    }),
  ),
  v.maxLength(MOST_KEPT),
);

export function readKept(text: string): KeptColumn[] {
  return v.parse(WRITTEN, JSON.parse(text)).map(({ hypotheses, otherData, ...written }) => {
    const spec = checkRegressionSpec(written);
    function check(asked: string | object): KeptHypothesis {
      const given = typeof asked === "string" ? { hypothesis: asked } : asked;
      const { hypothesis, tests, draws, seed } = checkSpec({ ...given, ...modelSpecOf(spec) });
      return { hypothesis, tests, draws, seed };
    }
    const stored = otherData && { otherData: otherData.name, figures: checkModelColumn(otherData.figures) };
    return { spec, hypotheses: hypotheses.map(check), ...stored };
  });
}

export function writeKept(columns: readonly KeptColumn[]): string {
  return JSON.stringify(
    columns.map(({ spec, hypotheses, figures, otherData }) => ({
      ...spec,
      hypotheses: hypotheses.length > 0 ? hypotheses : undefined,
      otherData: otherData === undefined ? undefined : { name: otherData, figures },
    })),
  );
}
