// Writes the model's text for the pickers. Reading it is the core's job.
import { modelText } from "../../engine/model-text.ts";
import type { ModelOutline } from "../../engine/report.ts";
import type { DataColumn } from "./columns.ts";
import { isNumeral } from "./terms.ts";

export interface Term extends Pick<ModelOutline["terms"][number], "name" | "columns"> {
  /** As the model writes it, where that is more than its name: an event has a window. */
  written?: string;
  isEndogenous?: boolean;
}

export interface Formula {
  response: string;
  intercept: boolean;
  terms: readonly Term[];
  /** The fixed effects, after the bar. */
  effects: readonly Term[];
  /** Empty unless some term is endogenous. */
  instruments: readonly Term[];
}

export const EMPTY_FORMULA: Formula = { response: "", intercept: true, terms: [], effects: [], instruments: [] };

export function formulaOf({ response, intercept, terms, effects, endogenous, instruments }: ModelOutline): Formula {
  const marked = terms.map((term, place) => ({ ...term, isEndogenous: place < endogenous }));
  return { response, intercept, terms: marked, effects, instruments };
}

export const isAdoptionTerm = ({ name }: Term): boolean => /^(att|event)\(/.test(name);

/** Without one of each, the model has neither endogenous terms nor instruments. */
export function withInstruments(
  formula: Formula,
  endogenous: readonly string[],
  instruments: readonly Term[],
): Formula {
  const hasBoth = instruments.length > 0 && formula.terms.some(({ name }) => endogenous.includes(name));
  const terms = formula.terms.map((term) => ({ ...term, isEndogenous: hasBoth && endogenous.includes(term.name) }));
  return { ...formula, terms, instruments: hasBoth ? instruments : [] };
}

/** A column's name as a model or hypothesis must write it. */
export function quoteName(name: string): string {
  return /^[A-Za-z][\w.]*$/.test(name) ? name : `\`${name.replace(/[\\`]/g, "\\$&")}\``;
}

export const quoteText = (text: string): string => `"${text.replace(/[\\"]/g, "\\$&")}"`;

/** A column of two labels as a response: 1 where it has this one. */
export const indicatorOf = (column: string, label: string): string => `I(${quoteName(column)} == ${quoteText(label)})`;

/** Whether a term or response is this column, untransformed. */
export const isPlain = (written: string, column: string): boolean =>
  written === column || written === quoteName(column);

export const plainTerm = (column: string): Term => ({ name: quoteName(column), columns: [column] });
export const squareTerm = (column: string): Term => ({ name: `I(${quoteName(column)}^2)`, columns: [column] });
export const factorTerm = (column: string): Term => ({ name: `factor(${quoteName(column)})`, columns: [column] });

export function factorWithBase({ name, type }: DataColumn, base: string): Term {
  const isNumber = type !== "text" && isNumeral(base);
  return { name: `factor(${quoteName(name)}, ref = ${isNumber ? base : quoteText(base)})`, columns: [name] };
}

/** Whether a term is `factor(column)`, with or without a base level. */
export const isFactorTerm = ({ name: written }: Term, column: string): boolean =>
  [column, quoteName(column)].some(
    (name) =>
      written === `factor(${name})` || (written.startsWith(`factor(${name}, ref = `) && !written.includes("):")),
  );

export const columnsRead = ({ terms, effects }: Formula): Set<string> =>
  new Set([...terms, ...effects].flatMap((term) => term.columns));

/** The columns whose slope is not one coefficient: those in several terms, or in a polynomial. */
export function bentColumns({ terms }: Formula): string[] {
  const [seen, bent] = [new Set<string>(), new Set<string>()];
  for (const { name, columns } of terms) {
    for (const column of columns) (seen.has(column) || name.startsWith("poly(") ? bent : seen).add(column);
  }
  return [...bent];
}

const FEWEST_FOR_DOT = 8;

/** Writes `y ~ . - a` where that is shorter than listing the columns. */
export function writeFormula(formula: Formula, columns: readonly DataColumn[]): string {
  const { response, intercept, terms, effects, instruments } = formula;
  const written = (some: readonly Term[]): string[] => some.map((term) => term.written ?? term.name);
  if (effects.length + instruments.length > 0) {
    return modelText({
      response,
      intercept,
      controls: written(terms.filter((term) => !term.isEndogenous)),
      effects: written(effects),
      endogenous: written(terms.filter((term) => term.isEndogenous)),
      instruments: written(instruments),
    });
  }
  const dotted = new Set(
    columns.filter(({ name, rowLabels }) => !rowLabels && !isPlain(response, name)).map(({ name }) => name),
  );
  const isDotted = (term: Term): boolean => dotted.has(term.columns[0]!) && isPlain(term.name, term.columns[0]!);
  const taken = new Set(terms.filter(isDotted).map((term) => term.columns[0]));
  // With a transformed response or new variables, what "." leaves out is the core's decision: list the terms instead.
  const isPlainResponse = response === "" || columns.some(({ name }) => isPlain(response, name));
  const isSimple = isPlainResponse && columns.every(({ type }) => type !== "new");
  const useDot = isSimple && taken.size >= FEWEST_FOR_DOT && taken.size > dotted.size / 2;
  const dot = [".", ...[...dotted].filter((name) => !taken.has(name)).map(quoteName)].join(" - ");
  const listed = written(terms.filter((term) => !useDot || !isDotted(term)));
  const right = (useDot ? [dot, ...listed] : listed).join(" + ") || "1";
  return `${response} ~ ${right}${intercept ? "" : " - 1"}`;
}

/** Adds columns as plain terms, or removes every term, effect and instrument that reads them. */
export function withColumns(formula: Formula, names: readonly string[], included: boolean): Formula {
  if (!included) {
    const removed = new Set(names);
    const stays = (term: Term): boolean => !term.columns.some((name) => removed.has(name));
    const rest = { ...formula, terms: formula.terms.filter(stays), effects: formula.effects.filter(stays) };
    const endogenous = rest.terms.filter((term) => term.isEndogenous).map(({ name }) => name);
    return withInstruments(rest, endogenous, formula.instruments.filter(stays));
  }
  const present = columnsRead(formula);
  return { ...formula, terms: [...formula.terms, ...names.filter((name) => !present.has(name)).map(plainTerm)] };
}

/** What tells a coefficient from the others of its term: 1936 in `value:factor(year)[1936]`. */
export function levelOf(coefficient: string): string {
  return Array.from(coefficient.matchAll(/\[(.*?)\](?=:|$)/g), ([, level]) => level).join(", ") || coefficient;
}
