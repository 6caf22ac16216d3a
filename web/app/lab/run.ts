// Computes a plan's rows, one after another, and sets each figure beside the published one.
import type { Agreement, ExperimentResult } from "../../engine/experiment.ts";
import { agreement } from "../../engine/simulate.ts";
import type { RunOptions } from "../../engine/spec.ts";
import { simulate, theory } from "../../index.ts";
import type { StudyPlan, PlanRow, PublishedFigure } from "./study.ts";

export interface Cell {
  value: number | null;
  /** 0 for a formula. */
  standardError: number;
  samples: number;
  exact?: number;
  unavailable?: string;
  /** A test's rejection rate at each nominal level. */
  curve?: { level: number; rate: number }[];
  /** With the published figure, once the row is complete. */
  agreement?: Agreement;
}

export interface Outcome {
  plan: StudyPlan;
  /** For each row, its cells; undefined until it has begun. */
  cells: (Cell[] | undefined)[];
}

function cellsOf({ tests, intervals, levels }: ExperimentResult): Cell[] {
  return [
    ...tests.map(({ rejectionRate, standardError, samples, exactSize, unavailable, rates }) => ({
      value: rejectionRate,
      standardError: standardError ?? 0,
      samples,
      exact: exactSize,
      unavailable,
      curve: rejectionRate === null ? [] : rates.map((rate, at) => ({ level: levels[at]!, rate })),
    })),
    ...intervals.map(({ coverage, standardError, samples }) => ({
      value: coverage,
      standardError: standardError ?? 0,
      samples,
    })),
  ];
}

async function evaluate(queries: NonNullable<PlanRow["queries"]>): Promise<Cell[]> {
  const values = await theory(queries.filter((query) => query !== null));
  return queries.map((query) => ({ value: query && (values.shift() ?? null), standardError: 0, samples: Infinity }));
}

async function withAgreement(cells: Cell[], { published }: PlanRow): Promise<Cell[]> {
  const pairs = cells.flatMap(({ value, standardError, samples }, column) => {
    const figure = published[column];
    if (!figure) return [];
    const { value: theirs, samples: publishedSamples, rounding } = figure;
    return { value, standardError, samples, published: theirs, publishedSamples, rounding };
  });
  const agreements = pairs.length > 0 ? await agreement(pairs) : [];
  return cells.map((cell, column) => (published[column] ? { ...cell, agreement: agreements.shift() } : cell));
}

/** A rough count of operations, to order the rows and to pace the progress bar. */
function costOf({ experiment }: PlanRow): number {
  if (!experiment) return 1;
  const { n, m, samples = 1, draws = 0, bootstrap, fixedRegressors } = experiment;
  const factorisations = fixedRegressors ? 1 : samples;
  return n * (factorisations * (m + 10) * m * 2 + samples * (m + 10) * (bootstrap === "warp" ? 2 : 2 + draws / 2));
}

interface PlanOptions extends RunOptions<Outcome> {
  /** The group on show at the moment. */
  shownGroup?: () => number;
}

/** The rows on show run first, and quick rows before slow ones, so that there is soon something to see. */
export async function runPlan(
  plan: StudyPlan,
  { signal, onProgress, workers, shownGroup }: PlanOptions = {},
): Promise<Outcome> {
  const queue = plan.rows.map((row, at) => ({ row, at, cost: costOf(row) })).sort((a, b) => a.cost - b.cost);
  const total = queue.reduce((sum, { cost }) => sum + cost, 0);
  let outcome: Outcome = { plan, cells: plan.rows.map(() => undefined) };
  let spent = 0;
  while (queue.length > 0) {
    const shown = queue.findIndex(({ row }) => row.group === shownGroup?.());
    const { row, at, cost } = queue.splice(Math.max(0, shown), 1)[0]!;
    const publish = (fraction: number, cells?: Cell[]): void => {
      if (cells) outcome = { plan, cells: outcome.cells.map((old, other) => (other === at ? cells : old)) };
      onProgress?.({ fraction: (spent + fraction * cost) / total, stage: row.label, partial: outcome });
    };
    signal?.throwIfAborted();
    publish(0);
    const options: RunOptions<ExperimentResult> = {
      signal,
      workers,
      onProgress: ({ fraction, partial }) => publish(fraction, partial && cellsOf(partial)),
    };
    const cells = row.experiment ? cellsOf(await simulate(row.experiment, options)) : await evaluate(row.queries ?? []);
    publish(1, await withAgreement(cells, row));
    spent += cost;
  }
  return outcome;
}

export interface Comparison extends Agreement {
  row: PlanRow;
  column: string;
  cell: Cell;
  published: PublishedFigure;
}

/** Every complete cell that has a published figure. */
export function comparisons({ plan, cells }: Outcome): Comparison[] {
  return plan.rows.flatMap((row, at) =>
    (cells[at] ?? []).flatMap((cell, column) => {
      const published = row.published[column];
      return published && cell.agreement
        ? [{ row, column: plan.columns[column]!, cell, published, ...cell.agreement }]
        : [];
    }),
  );
}
