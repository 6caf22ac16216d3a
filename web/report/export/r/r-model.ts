// The lines of an R script that compute the new variables, choose the rows and make the model's frame.
import type { Column, Table } from "../../../data/table.ts";
import { clusterColumns } from "../../../engine/error-structure.ts";
import type { Regression } from "../../../engine/regression-result.ts";
import type { Report } from "../../../engine/report.ts";
import type { Estimator, ModelSpec } from "../../../engine/spec.ts";
import { modelParts } from "../model-parts.ts";
import { comparedRows } from "./r-adoption.ts";
import { isSymbol, namesIn, rCode, splitAt, tokensOf, type Token } from "./r-expressions.ts";
import { rLanguage, usesAdoption, usesLags } from "./r-language.ts";
import { rColumn, rVector } from "./r-syntax.ts";

export type Result = Report | Regression;

export interface RModel {
  spec: ModelSpec;
  variables: [name: string, expression: Token[]][];
  subset: Token[];
  /** The response and the terms, with the endogenous ones. */
  formula: Token[];
  endogenous: Token[];
  instruments: Token[];
  /** Absent for least squares. */
  estimator?: Estimator | "imputation";
  /** Each fixed effect's factors. */
  effects: Token[][][];
  /** The factors of each way of clustering. */
  clusters: Token[][][];
  /** What the dot stands for, if the model has one. */
  dot: string[];
  /** Those that it reads, in the table's order. */
  columns: Column[];
}

/** A coefficient's name less its levels. */
export const termOf = (coefficient: string): string => coefficient.replace(/\[.*?\](?=:|$)/gs, "");

const functionsIn = (tokens: Token[]): Set<string> =>
  new Set(tokens.flatMap(({ kind, text }) => (kind === "function" ? text : [])));

export function rModel(result: Result, spec: ModelSpec, table: Table): RModel {
  const defined = Object.entries(spec.variables ?? {});
  const known = new Set([...table.columns.map(({ name }) => name), ...defined.map(([name]) => name)]);
  const read = (text: string): Token[] => tokensOf(text, (name) => known.has(name));
  const variables = defined.map(([name, text]): [string, Token[]] => [name, read(text)]);
  const subset = read(spec.subset ?? "");
  const { response, terms: controls, effects: bar, endogenous = [], instruments = [] } = modelParts(read(spec.model));
  const terms: Token[] =
    instruments.length > 0 ? [...endogenous, { kind: "symbol", text: "+" }, ...controls] : controls;
  const isImputed = usesAdoption(functionsIn(terms));
  const effects = bar ? splitAt(bar, "+").map((effect) => splitAt(effect, ":", "^")) : [];
  const clusters = clusterColumns(spec).map((text): Token[][] =>
    known.has(text) ? [[{ kind: "name", text }]] : splitAt(read(text), ":", "^"),
  );

  const outsideDot = new Set(namesIn([...(bar ?? []), ...instruments]));
  for (const { name, rowLabels } of table.columns) if (rowLabels) outsideDot.add(name);
  const dot = terms.some((token) => isSymbol(token, ".")) ? [...known].filter((name) => !outsideDot.has(name)) : [];

  // A column that the model names only to remove it is not read.
  const written = [...result.coefficients.map(({ name }) => name), ...result.droppedColumns].map(termOf).join(" ");
  const inTerms = [...namesIn(terms), ...dot].filter((name) => written.includes(name.replace(/[\\`]/g, "\\$&")));
  const offsets = splitAt(terms, "+", "-").filter(([first]) => first?.kind === "function" && first.text === "offset");
  const used = new Set([
    ...namesIn([...response, ...(bar ?? []), ...instruments, ...subset, ...variables.flatMap(([, tokens]) => tokens)]),
    ...inTerms,
    ...namesIn([...offsets, ...clusters.flat()].flat()),
    ...[spec.weightBy, spec.panel?.unit, spec.panel?.time],
  ]);
  const formula: Token[] = [...response, { kind: "symbol", text: "~" }, ...terms];
  return {
    spec,
    variables,
    subset,
    formula,
    endogenous,
    instruments,
    estimator: isImputed ? "imputation" : instruments.length > 0 ? (spec.estimator ?? "2sls") : undefined,
    effects,
    clusters,
    dot,
    columns: table.columns.filter(({ name }) => used.has(name)),
  };
}

const computed = (tokens: Token[]): string => `compute(quote(${rCode(tokens)}))`;
const hasPeriods = ({ errorLags, panel }: ModelSpec): boolean => errorLags !== undefined && panel?.time !== undefined;

const allTokens = ({ variables, subset, formula, instruments, effects, clusters }: RModel): Token[] =>
  [
    ...variables.map(([, tokens]) => tokens),
    subset,
    formula,
    instruments,
    ...effects.flat(),
    ...clusters.flat(),
  ].flat();

const functionsOf = (model: RModel): Set<string> => functionsIn(allTokens(model));

/** Wider than any date's spelling, since the script itself decides. */
const MAYBE_DATE = /\d{4}|\d[/.]\d+[/.]\d|[a-z]{3}\W*\d\d/i;
/** Below this, a time is no code such as 200107. */
const LEAST_DATE_CODE = 17_000;

export function languageLines(model: RModel): string[] {
  const { spec, columns, variables } = model;
  const functions = functionsOf(model);
  const texts = allTokens(model).flatMap(({ kind, text }) => (kind === "text" ? text : []));
  const numeric = columns.filter((column) => column.type === "number");
  const mayHoldDates = (column: Column): boolean => {
    if (column.type === "text") return MAYBE_DATE.test(column.values.find((label) => label !== null) ?? "");
    const isTime = column.name === spec.panel?.time;
    return column.dateUnit !== undefined || (isTime && column.values.some((time) => time! >= LEAST_DATE_CODE));
  };
  return rLanguage({
    functions,
    readsCells:
      texts.some((text) => !Number.isNaN(Number(text))) ||
      numeric.some(({ valueLabels, precision }) => precision ?? (valueLabels && texts.length > 0)),
    meetsDates:
      columns.some(mayHoldDates) ||
      texts.some((text) => MAYBE_DATE.test(text)) ||
      variables.some(([name]) => name === spec.panel?.time),
    countsSteps: hasPeriods(spec) || usesAdoption(functions) || (usesLags(functions) && spec.panel?.time !== undefined),
  });
}

/** The unit or the time can be a new variable, so the panel waits until a lag needs it. */
function panelLines({ unit, time }: NonNullable<ModelSpec["panel"]>): string[] {
  const units =
    unit === undefined ? "numeric(rows)" : `match(${rColumn(unit)}, unique(${rColumn(unit)}), incomparables = NA)`;
  const steps =
    time === undefined
      ? "ave(unit, unit, FUN = seq_along) - 1"
      : `own_steps(time_steps(${rColumn(time)}, among = !is.na(unit)), unit)`;
  const fields = `unit = unit, step = ${steps}${time === undefined ? "" : `, time = ${rColumn(time)}`}`;
  return ['delayedAssign("panel", local({', `  unit <- ${units}`, `  list(${fields})`, "}))"];
}

const FRAME = `on_used_rows <- function(x) {
  if (is.character(x)) x <- factor(x, in_order(x))
  if (is.matrix(x)) return(unclass(x)[used, , drop = FALSE])
  if (!is.factor(x)) return(as.numeric(x)[used]) # a condition is one column of 0 and 1
  present <- structure(droplevels(x[used]), base = attr(x, "base"))
  if (nlevels(present) > 1) present else rep(1, length(used))
}
values <- rep(list(numeric(length(used))), length(variables))
values[in_terms] <- lapply(lapply(variables[in_terms], every_row), on_used_rows)
attr(model, "predvars") <- as.call(c(quote(list), values))
frame <- model.frame(model)
y <- model.response(frame) - Reduce("+", frame[attr(model, "offset")], 0)
n <- length(y)`;

const INSTRUMENT_VALUES = 'instrument_values <- lapply(as.list(attr(instruments, "variables"))[-1], every_row)';

const CHOSEN_BASES = `# In an interaction with a chosen base, a factor loses its base level if effects span the rest of the term.
is_within <- function(x, group) all(as.matrix(x) == as.matrix(x)[match(group, group), ])
for (term in seq_along(attr(model, "term.labels"))) {
  inside <- which(attr(model, "factors")[, term] > 0)
  has_base <- any(vapply(frame[inside], function(x) !is.null(attr(x, "base")), TRUE))
  for (at in inside[has_base & vapply(frame[inside], is.factor, TRUE)]) for (group in spanned) {
    if (all(vapply(frame[setdiff(inside, at)], is_within, TRUE, group))) attr(model, "factors")[at, term] <- 1L
  }
  if (all(vapply(frame[inside], is.factor, TRUE))) spanned <- c(spanned, list(do.call(paste, frame[inside])))
}
attr(frame, "terms") <- model`;

export function frameLines(model: RModel): string[] {
  const { spec, variables, subset, formula, endogenous, instruments, effects, clusters, dot } = model;
  const isImputed = model.estimator === "imputation";
  const { weightBy, panel = {} } = spec;
  const weights = weightBy === undefined ? undefined : rColumn(weightBy);
  const time = hasPeriods(spec) ? [rColumn(panel.time!)] : [];
  const conditions = [
    ...(subset.length > 0 ? [computed(subset)] : []),
    ...(weights ? [`${weights} > 0`] : []),
    "complete(lapply(variables[in_terms], every_row))",
    ...(instruments.length > 0 ? ["complete(instrument_values)"] : []),
    ...(effects.length > 0 ? ["complete(unlist(effects, recursive = FALSE))"] : []),
    ...(clusters.length > 0 ? ["complete(unlist(clusters, recursive = FALSE))"] : []),
    ...time.map((values) => `!is.na(${values})`),
  ];
  const listed = (items: string[]): string => `list(${items.join(", ")})`;
  const combinations = (all: Token[][][]): string => listed(all.map((factors) => listed(factors.map(computed))));
  const choosesBase = allTokens(model).some(({ text }) => text === "ref" || text === "relevel");
  const dotted = dot.length > 0 ? `, data = list2DF(sapply(${rVector(dot)}, identity, simplify = FALSE))` : "";
  return [
    "# Everything is computed on all rows. Then the rows are chosen.",
    ...(usesLags(functionsOf(model)) || isImputed ? panelLines(panel) : []),
    ...variables.map(([name, tokens]) => `${rColumn(name)} <- ${computed(tokens)}`),
    `model <- terms(${rCode(formula)}${dotted})`,
    ...(effects.length > 0 ? [`effects <- ${combinations(effects)}`] : []),
    ...(clusters.length > 0 ? [`clusters <- ${combinations(clusters)}`] : []),
    ...(effects.length > 0 ? ['attr(model, "intercept") <- 1L # the effects span it'] : []),
    'variables <- as.list(attr(model, "variables"))[-1]',
    'in_terms <- union(c(1, attr(model, "offset")), which(rowSums(as.matrix(attr(model, "factors"))) > 0)) # not those that a minus sign removes',
    "every_row <- function(variable) if (length(x <- compute(variable)) == 1) rep(x, rows) else x",
    "complete <- function(columns) do.call(complete.cases, columns)",
    "used <- NULL",
    ...(instruments.length > 0
      ? [
          `endogenous <- terms(~ ${rCode(endogenous)})`,
          `instruments <- terms(~ ${rCode(instruments)})`,
          INSTRUMENT_VALUES,
        ]
      : []),
    `used <- which(${conditions.join(" &\n  ")})`,
    ...(instruments.length > 0 ? [`${INSTRUMENT_VALUES} # again, since a polynomial waits for the rows`] : []),
    ...(isImputed
      ? [comparedRows(`c(list(panel["unit"], panel["time"])${effects.length > 0 ? ", effects" : ""})`)]
      : []),
    FRAME,
    `root_weight <- ${weights ? `sqrt(as.numeric(${weights})[used])` : "rep(1, n)"}`,
    ...(effects.length + clusters.length > 0 ? [GROUPS] : []),
    ...(effects.length > 0 ? ["effects <- lapply(effects, groups)"] : []),
    ...(clusters.length > 0 ? ["clusters <- lapply(clusters, groups)"] : []),
    ...(choosesBase ? [`spanned <- ${effects.length > 0 ? "effects" : "list()"}`, CHOSEN_BASES] : []),
    ...time.map((values) => `period <- time_steps(${values}, among = used, whole = TRUE)[used]`),
  ];
}

const GROUPS = `# A number for each combination of values in the rows that are used.
groups <- function(columns) {
  number <- function(x) match(x, unique(x))
  Reduce(function(a, b) number(a + as.numeric(n) * b), lapply(columns, function(x) number(x[used])))
}`;
