// Edits a hypothesis for the pickers, item by item. Reading it is the core's job; equations stay as they were typed.

/** One item of a hypothesis, with the whole terms and the single coefficients that it sets to zero. */
export interface Item {
  text: string;
  terms: readonly string[];
  coefficients: readonly string[];
}

export interface TermCoefficients {
  name: string;
  coefficients: readonly string[];
}

const termItem = (name: string): Item => ({ text: name, terms: [name], coefficients: [] });
const coefficientItem = (name: string): Item => ({ text: name, terms: [], coefficients: [name] });

export const writeHypothesis = (items: readonly Item[]): string => items.map((item) => item.text).join(", ");

export const testedTerms = (items: readonly Item[]): Set<string> => new Set(items.flatMap((item) => item.terms));

export function testedCoefficients(items: readonly Item[], term: TermCoefficients): string[] {
  if (testedTerms(items).has(term.name)) return [...term.coefficients];
  const tested = new Set(items.flatMap((item) => item.coefficients));
  return tested.size === 0 ? [] : term.coefficients.filter((name) => tested.has(name));
}

/** Removes terms with their coefficients. A wildcard that covers one is spelled out as what remains. */
export function withoutTerms(items: readonly Item[], removed: readonly TermCoefficients[]): Item[] {
  const gone = new Set(removed.flatMap((term) => [term.name, ...term.coefficients]));
  const stays = (name: string): boolean => !gone.has(name);
  return items.flatMap((item) =>
    item.terms.every(stays) && item.coefficients.every(stays)
      ? [item]
      : [...item.terms.filter(stays).map(termItem), ...item.coefficients.filter(stays).map(coefficientItem)],
  );
}

export function withTerms(items: readonly Item[], added: readonly TermCoefficients[]): Item[] {
  const tested = testedTerms(items);
  const fresh = added.filter((term) => !tested.has(term.name));
  return [...withoutTerms(items, fresh), ...fresh.map((term) => termItem(term.name))];
}

/** Tests just these coefficients of a term. All of them are written as the term. */
export function withCoefficients(items: readonly Item[], term: TermCoefficients, tested: readonly string[]): Item[] {
  if (tested.length === term.coefficients.length) return withTerms(items, [term]);
  return [...withoutTerms(items, [term]), ...tested.map(coefficientItem)];
}
