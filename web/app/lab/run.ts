// Computes a plan's rows, one after another, and sets each figure beside the published one.
import type { ExperimentResult } from "../../engine/experiment.ts";
import type { RunOptions } from "../../engine/spec.ts";
import { simulate, theory } from "../../index.ts";
import type { Plan, PlanRow, PublishedFigure } from "./study.ts";

export interface Cell {
  value: number | null;
  /** 0 for a formula. */
  standardError: number;
  samples: number;
  exact?: number;
  unavailable?: string;
  /** A test's rejection rate at each nominal level. */
  curve?: { level: number; rate: number }[];
}

export interface Outcome {
  plan: Plan;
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
  plan: Plan,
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
    if (row.experiment) {
      const result = await simulate(row.experiment, {
        signal,
        workers,
        onProgress: ({ fraction, partial }) => publish(fraction, partial && cellsOf(partial)),
      });
      publish(1, cellsOf(result));
    } else publish(1, await evaluate(row.queries ?? []));
    spent += cost;
  }
  return outcome;
}

/** How far two simulations of one rate may lie apart: three standard errors of their difference, plus rounding. */
export function allowance({ value, standardError, samples }: Cell, published: PublishedFigure): number {
  // Taken at the published rate too, because a short run that never rejects reports no error at all.
  const spread = published.value * (1 - published.value);
  const ours = Math.max(standardError ** 2, spread / samples);
  const theirs = Math.max(spread, (value ?? 0) * (1 - (value ?? 0))) / published.samples;
  return 3 * Math.sqrt(ours + theirs) + published.rounding;
}

export function agrees(cell: Cell, published: PublishedFigure): boolean {
  return cell.value !== null && Math.abs(cell.value - published.value) <= allowance(cell, published);
}

export interface Comparison {
  row: PlanRow;
  column: string;
  cell: Cell;
  published: PublishedFigure;
  agrees: boolean;
}

/** Every cell so far that has a published figure. */
export function comparisons({ plan, cells }: Outcome): Comparison[] {
  return plan.rows.flatMap((row, at) =>
    (cells[at] ?? []).flatMap((cell, column) => {
      const published = row.published[column];
      return published && cell.samples > 0
        ? [{ row, column: plan.columns[column]!, cell, published, agrees: agrees(cell, published) }]
        : [];
    }),
  );
}
