// Edits the hypothesis's text for the picker, and leaves equations as they were typed.

/** Splits at separators outside brackets and backticks. */
function splitOutside(text: string, separators: string): string[] {
  const parts = [""];
  let depth = 0;
  for (const [token] of text.matchAll(/`(?:\\.|[^`])*`|\[[^\]]*\]|[^]/g)) {
    if (token === "(") depth++;
    if (token === ")") depth--;
    if (depth <= 0 && separators.includes(token)) parts.push("");
    else parts[parts.length - 1] += token;
  }
  return parts.map((part) => part.trim()).filter(Boolean);
}

const splitItems = (hypothesis: string): string[] => splitOutside(hypothesis, ",;\n");

/** Spaces count only inside backticks. */
const bare = (text: string): string => text.replace(/`((?:\\.|[^`])*)`|\s/g, "$1");

/** `a:b` and `b:a` are one term. */
const keyOf = (term: string): string => splitOutside(term, ":").map(bare).sort().join(":");

function wildcardOf(item: string): RegExp | undefined {
  const pieces = splitOutside(`^${item}$`, "*");
  if (pieces.length < 2 || splitOutside(item, "=").length > 1) return undefined;
  const literal = pieces.map((piece) => bare(piece).replace(/[^\w]/g, "\\$&")).join(".*");
  return new RegExp(`^${literal.slice(2, -2)}$`);
}

/** For each item, the terms that it sets to zero. */
function termsByItem(hypothesis: string, terms: readonly string[]): [item: string, terms: string[]][] {
  const byKey = new Map(terms.map((term) => [keyOf(term), term]));
  return splitItems(hypothesis).map((item) => {
    const exact = byKey.get(keyOf(item));
    if (exact !== undefined) return [item, [exact]];
    const wildcard = wildcardOf(item);
    const spellings = (term: string): string[] => [bare(term), splitOutside(term, ":").map(bare).reverse().join(":")];
    return [item, wildcard ? terms.filter((term) => spellings(term).some((name) => wildcard.test(name))) : []];
  });
}

export const testedTerms = (hypothesis: string, terms: readonly string[]): Set<string> =>
  new Set(termsByItem(hypothesis, terms).flatMap(([, matched]) => matched));

export function addTerms(hypothesis: string, terms: readonly string[], added: readonly string[]): string {
  const tested = testedTerms(hypothesis, terms);
  return [...splitItems(hypothesis), ...added.filter((term) => !tested.has(term))].join(", ");
}

/** A wildcard that covers a removed term is spelled out as the terms that remain. */
export function removeTerms(hypothesis: string, terms: readonly string[], removed: readonly string[]): string {
  const gone = new Set(removed);
  const items = termsByItem(hypothesis, terms);
  const isAffected = (matched: string[]): boolean => matched.some((term) => gone.has(term));
  if (!items.some(([, matched]) => isAffected(matched))) return hypothesis;
  return items
    .flatMap(([item, matched]) => (isAffected(matched) ? matched.filter((term) => !gone.has(term)) : [item]))
    .join(", ");
}
