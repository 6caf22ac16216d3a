// Writes the model's text for the pickers. Reading it is the core's job.
import type { Column } from "../../data/table.ts";
import type { ModelOutline } from "../../engine/report.ts";

type Term = Pick<ModelOutline["terms"][number], "name" | "columns">;

export interface Formula {
  response: string;
  intercept: boolean;
  terms: readonly Term[];
}

export const EMPTY_FORMULA: Formula = { response: "", intercept: true, terms: [] };

/** A column's name as a model or hypothesis must write it. */
export function quoteName(name: string): string {
  return /^[A-Za-z][\w.]*$/.test(name) ? name : `\`${name.replace(/[\\`]/g, "\\$&")}\``;
}

/** Whether a term or response is this column, untransformed. */
export const isPlain = (written: string, column: string): boolean =>
  written === column || written === quoteName(column);

export const plainTerm = (column: string): Term => ({ name: quoteName(column), columns: [column] });
export const factorTerm = (column: string): Term => ({ name: `factor(${quoteName(column)})`, columns: [column] });

export const isFactorTerm = (term: Term, column: string): boolean =>
  term.name === factorTerm(column).name || term.name === `factor(${column})`;

const FEWEST_FOR_DOT = 8;

/** Writes `y ~ . - a` where that is shorter than listing the columns. */
export function writeFormula({ response, intercept, terms }: Formula, columns: readonly Column[]): string {
  const dotted = new Set(
    columns.filter(({ name, rowLabels }) => !rowLabels && !isPlain(response, name)).map(({ name }) => name),
  );
  const isDotted = (term: Term): boolean => dotted.has(term.columns[0]!) && isPlain(term.name, term.columns[0]!);
  const taken = new Set(terms.filter(isDotted).map((term) => term.columns[0]));
  // With a transformed response, what "." leaves out is the core's decision: list the terms instead.
  const isPlainResponse = response === "" || columns.some(({ name }) => isPlain(response, name));
  const useDot = isPlainResponse && taken.size >= FEWEST_FOR_DOT && taken.size > dotted.size / 2;
  const dot = [".", ...[...dotted].filter((name) => !taken.has(name)).map(quoteName)].join(" - ");
  const listed = terms.filter((term) => !useDot || !isDotted(term)).map((term) => term.name);
  const right = (useDot ? [dot, ...listed] : listed).join(" + ") || "1";
  return `${response} ~ ${right}${intercept ? "" : " - 1"}`;
}

/** Adds columns as plain terms, or removes every term that reads them. */
export function withColumns(formula: Formula, names: readonly string[], included: boolean): Formula {
  if (!included) {
    const removed = new Set(names);
    return { ...formula, terms: formula.terms.filter((term) => !term.columns.some((name) => removed.has(name))) };
  }
  const present = new Set(formula.terms.flatMap((term) => term.columns));
  return { ...formula, terms: [...formula.terms, ...names.filter((name) => !present.has(name)).map(plainTerm)] };
}
