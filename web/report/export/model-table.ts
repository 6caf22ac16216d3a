// Several models side by side, as papers print them: coefficients over their standard errors, then the effects, the
// fit and each hypothesis's p-value.
import { rowCautions } from "../cautions.ts";
import { formatCount, formatNumber, formatP, formatPValue, NO_VALUE } from "../format.ts";
import { listed } from "../grammar.ts";
import type { ModelColumn } from "../model-column.ts";
import { formatRSquared } from "../regression-words.ts";
import { toLatex } from "./latex-table.ts";
import { partsOf, withoutBackticks } from "./printed-names.ts";
import { toCsv, toHtml, toMarkdown, type CsvValue, type TextTable } from "./text-table.ts";

export interface ModelTableOptions {
  caption?: string;
  /** Significant digits of estimates and standard errors; 3 by default. */
  digits?: number;
  /** Mark p-values below 0.1, 0.05 and 0.01 with stars, except in a cautioned row or a doubted column; true by default. */
  stars?: boolean;
  /** For each column, what is printed after its number. */
  titles?: readonly (string | undefined)[];
  /** New labels for rows. A row goes by its coefficient's name, with an interaction's parts sorted, or else by its label. */
  labels?: Readonly<Record<string, string>>;
  /** The rows to leave out. A remark names the coefficients among them. */
  hidden?: readonly string[];
}

/** What is printed, and the same with every digit. */
type Cell = { text: string; value: CsvValue } | undefined;

interface Row {
  /** What `labels` and `hidden` know it by. A standard error goes with its estimate. */
  name: string;
  label: string;
  /** In a spreadsheet, where no row can go without a name: the row's name, and what it holds. */
  csv: [string, string];
  cells: Cell[];
}

const STAR_LEVELS = [0.1, 0.05, 0.01];
const STARS_EXPLAINED = STAR_LEVELS.map((level, place) => `${"*".repeat(place + 1)} p < ${level}`).join(", ");
const MOST_HIDDEN_LISTED = 8;
const INTERCEPT = "(Intercept)";

const distinct = <Item>(items: Item[]): Item[] => [...new Set(items)];
const textCell = (text: string | undefined): Cell => (text === undefined ? undefined : { text, value: text });
const nameCell = (name: string): Cell => textCell(withoutBackticks(name));
const plainRow = (label: string, cells: Cell[]): Row => ({ name: label, label, csv: [label, ""], cells });

/** x:z and z:x are one coefficient. */
const coefficientKey = (name: string): string => partsOf(name).sort().join(":");

/** And region:year is one effect with year:region, and with factor(year):region as a term. */
const effectKey = (name: string): string =>
  partsOf(name)
    .map((part) => part.replace(/\[.*\]$/s, "").replace(/^(?:as\.)?factor\(([^(),]+)(?:, ref = .*)?\)$/s, "$1"))
    .sort()
    .join(":");

const printedName = (name: string): string => (name === INTERCEPT ? "Constant" : withoutBackticks(name));
const isDoubted = ({ doubt }: ModelColumn): boolean => doubt !== undefined;

function coefficientRows(columns: readonly ModelColumn[], { digits = 3, stars = true }: ModelTableOptions): Row[] {
  const byName = columns.map(({ coefficients }) => new Map(coefficients.map((one) => [coefficientKey(one.name), one])));
  const names = distinct(byName.flatMap((found) => [...found.keys()]));
  const starsFor = (p: number | null): string =>
    "*".repeat(STAR_LEVELS.filter((level) => stars && p !== null && p < level).length);
  const markOf = ({ pValue, caution }: ModelColumn["coefficients"][number], place: number): string =>
    caution ? " †" : isDoubted(columns[place]!) ? "" : starsFor(pValue);
  return names
    .sort((a, b) => Number(a === INTERCEPT) - Number(b === INTERCEPT))
    .flatMap((name): Row[] => {
      const found = byName.map((coefficients) => coefficients.get(name));
      const label = found.find((one) => one?.label)?.label ?? printedName(found.find(Boolean)!.name);
      const estimates = found.map(
        (one, place) => one && { text: formatNumber(one.estimate, digits) + markOf(one, place), value: one.estimate },
      );
      const errors = found.map((one) =>
        one?.standardError == null
          ? undefined
          : { text: `(${formatNumber(one.standardError, digits)})`, value: one.standardError },
      );
      return [
        { name, label, csv: [label, "estimate"], cells: estimates },
        { name, label: "", csv: [label, "standard error"], cells: errors },
      ];
    });
}

/** One model may fold a factor whose coefficients another lists. */
function includes({ effects, coefficients }: ModelColumn, effect: string): boolean {
  const key = effectKey(effect);
  const isLevel = (name: string): boolean => partsOf(name).every((part) => part.endsWith("]"));
  return (
    effects.some((other) => effectKey(other) === key) ||
    coefficients.some(
      ({ name, label }) => label?.startsWith(`${effect}: `) || (isLevel(name) && effectKey(name) === key),
    )
  );
}

function fitRows(columns: readonly ModelColumn[]): Row[] {
  const share = (value: number | null): Cell => (value === null ? undefined : { text: formatRSquared(value), value });
  const row = (label: string, cellOf: (column: ModelColumn) => Cell): Row => plainRow(label, columns.map(cellOf));
  const effects = columns
    .flatMap((column) => column.effects)
    .filter((effect, place, all) => all.findIndex((other) => effectKey(other) === effectKey(effect)) === place);
  const orElse = (label: string, field: "estimator" | "subset" | "weightBy", otherwise: string): Row[] =>
    columns.some((column) => column[field]) ? [row(label, (column) => nameCell(column[field] ?? otherwise))] : [];
  return [
    ...effects.map((effect) =>
      row(`${withoutBackticks(effect)} effects`, (column) => textCell(includes(column, effect) ? "Yes" : "No")),
    ),
    ...orElse("Estimator", "estimator", "Least squares"),
    ...orElse("Rows used", "subset", "All"),
    ...orElse("Weights", "weightBy", "None"),
    row("Standard errors", ({ standardErrors }) => nameCell(standardErrors)),
    row("Observations", ({ n }) => ({ text: formatCount(n), value: n })),
    row("R²", ({ rSquared }) => share(rSquared)),
    row("Adjusted R²", ({ adjustedRSquared }) => share(adjustedRSquared)),
    row("Within R²", ({ withinRSquared }) => share(withinRSquared)),
  ].filter(({ cells }) => cells.some(Boolean));
}

function instrumentRows(columns: readonly ModelColumn[]): Row[] {
  const kept = columns.map(({ instruments }) => instruments);
  const row = (
    label: string,
    format: (value: number) => string,
    valueOf: (one: NonNullable<ModelColumn["instruments"]>) => number | null | undefined,
  ): Row => {
    const values = kept.map((one) => one && valueOf(one));
    return plainRow(
      label,
      values.map((value) => (value == null ? undefined : { text: format(value), value })),
    );
  };
  const endogenous = distinct(kept.flatMap((one) => one?.firstStage.map(({ name }) => name) ?? []));
  return [
    row("Instruments", formatCount, ({ count }) => count),
    ...endogenous.map((name) =>
      row(
        `Effective F for ${withoutBackticks(name)}`,
        formatNumber,
        ({ firstStage }) => firstStage.find((stage) => stage.name === name)?.effectiveF,
      ),
    ),
    row("Overidentification, p-value", formatPValue, ({ overidentification }) => overidentification),
    row("Endogeneity, p-value", formatPValue, ({ endogeneity }) => endogeneity),
  ].filter(({ cells }) => cells.some(Boolean));
}

function testRows(columns: readonly ModelColumn[]): Row[] {
  const kept = columns.flatMap(({ tests }) => tests);
  return distinct(kept.map(({ hypothesis }) => hypothesis)).flatMap((hypothesis): Row[] => {
    const tests = distinct(kept.filter((one) => one.hypothesis === hypothesis).map(({ test }) => test));
    const rows = tests.map((test): Row => {
      const cells = columns.map((column): Cell => {
        const one = column.tests.find((other) => other.hypothesis === hypothesis && other.test === test);
        const bootstrap = one?.draws === undefined ? undefined : { draws: one.draws };
        return one && { text: formatP({ ...one, bootstrap }) + (one.caution ? " †" : ""), value: one.pValue };
      });
      const label = `${test ?? "Robust test"}, p-value`;
      return { name: `${hypothesis}: ${label}`, label, csv: [withoutBackticks(hypothesis), label], cells };
    });
    return [
      plainRow(
        `Test of ${withoutBackticks(hypothesis)}`,
        columns.map(() => undefined),
      ),
      ...rows,
    ];
  });
}

function cautions(columns: readonly ModelColumn[], { hidden = [] }: ModelTableOptions): string[] {
  return columns.flatMap(({ caution, doubt, coefficients, tests }, place) => {
    const column = `(${place + 1})`;
    const isUnidentified = coefficients.some(({ estimate }) => estimate === null);
    const shown = coefficients
      .filter(({ name }) => !hidden.includes(coefficientKey(name)))
      .map((one) => ({ ...one, name: one.label ?? printedName(one.name) }));
    // A test under the column's own doubt need not spell it out again.
    const ofTests = tests.map(({ hypothesis, caution }) => ({
      name: withoutBackticks(hypothesis),
      caution: doubt ? caution?.replace(doubt, "The same doubt stands.") : caution,
    }));
    return [
      ...(doubt ? [`${column} has no stars. ${doubt}`] : []),
      ...(caution ? [`${column}: ${caution}`] : []),
      ...(isUnidentified
        ? [`${column}: a coefficient shown as ${NO_VALUE} cannot be told apart from other terms.`]
        : []),
      ...distinct([...rowCautions(shown), ...ofTests.flatMap((test) => rowCautions([test]))]).map(
        (line) => `† ${column}, ${line}`,
      ),
    ];
  });
}

function arranged(rows: Row[], { labels = {}, hidden = [] }: ModelTableOptions): Row[] {
  return rows
    .filter(({ name }) => !hidden.includes(name))
    .map((row) => {
      const label = Object.hasOwn(labels, row.name) && labels[row.name]!.trim();
      if (!label) return row;
      return {
        ...row,
        label: row.label && label,
        csv: row.csv[1] === row.label && row.label ? [row.csv[0], label] : [label, row.csv[1]],
      };
    });
}

/** So that a reader does not take a hidden control for one that was left out of the model. */
function hiddenCoefficients(columns: readonly ModelColumn[], { hidden = [] }: ModelTableOptions): string[] {
  const rows = coefficientRows(columns, {}).filter(({ name, label }) => label && hidden.includes(name));
  const labels = rows.map(({ label }) => label);
  return labels.length > 0 ? [`Estimated but not shown: ${listed(labels, MOST_HIDDEN_LISTED)}.`] : [];
}

function sectionsOf(columns: readonly ModelColumn[], options: ModelTableOptions): Row[][] {
  const responses = plainRow(
    "Response",
    columns.map(({ response }) => nameCell(response)),
  );
  return [[responses], coefficientRows(columns, options), fitRows(columns), instrumentRows(columns), testRows(columns)]
    .map((rows) => arranged(rows, options))
    .filter((rows) => rows.length > 0);
}

/** The rows that can be renamed or hidden. */
export const modelTableRows = (columns: readonly ModelColumn[]): Pick<Row, "name" | "label">[] =>
  sectionsOf(columns, {})
    .flat()
    .filter(({ label }) => label);

const headersOf = (columns: readonly ModelColumn[], { titles = [] }: ModelTableOptions): string[] =>
  columns.map((_, place) => `(${place + 1}) ${titles[place] ?? ""}`.trim());

/** The layout, for drawing. The first column holds the rows' labels. */
export function modelTable(columns: readonly ModelColumn[], options: ModelTableOptions = {}): TextTable {
  const sections = sectionsOf(columns, options);
  const rows = sections.flat();
  const usualCaption = columns.some(({ estimator }) => estimator) ? "Estimates" : "Least-squares estimates";
  const { caption = usualCaption, stars = true } = options;
  return {
    caption,
    columns: [{ header: "" }, ...headersOf(columns, options).map((header) => ({ header, centred: true }))],
    rows: rows.map(({ label, cells }) => [label, ...cells.map((cell) => cell?.text ?? "")]),
    rules: sections.slice(1).map(([first]) => rows.indexOf(first!)),
    wordRows: rows.flatMap(({ cells }, place) => (cells.some((cell) => typeof cell?.value === "string") ? place : [])),
    remarks: [
      `Standard errors are in parentheses.${stars ? ` ${STARS_EXPLAINED}.` : ""}`,
      ...hiddenCoefficients(columns, options),
      ...cautions(columns, options),
    ],
  };
}

type Writer = (columns: readonly ModelColumn[], options?: ModelTableOptions) => string;

export const modelTableLatex: Writer = (columns, options) => toLatex(modelTable(columns, options));
export const modelTableMarkdown: Writer = (columns, options) => toMarkdown(modelTable(columns, options));
export const modelTableHtml: Writer = (columns, options) => toHtml(modelTable(columns, options));

/** With every digit, and without parentheses, which a spreadsheet reads as a minus. */
export function modelTableCsv(columns: readonly ModelColumn[], options: ModelTableOptions = {}): string {
  const rows = sectionsOf(columns, options)
    .flat()
    .filter(({ cells }) => cells.some(Boolean));
  return toCsv([
    ["row", "holds", ...columns.map((_, place) => options.titles?.[place] || `model ${place + 1}`)],
    ...rows.map(({ csv, cells }) => [...csv, ...cells.map((cell) => cell?.value)]),
    ...[...hiddenCoefficients(columns, options), ...cautions(columns, options)].map((caution) => [
      caution,
      "remark",
      ...columns.map(() => null),
    ]),
  ]);
}
