// The analyses whose R scripts r-export.mjs runs. Each is a table and a spec; one without a hypothesis is a regression.
import { readFileSync } from "node:fs";
import { readTable } from "../../dist/index.js";

const example = (name) => readTable(readFileSync(new URL(`../../public/examples/${name}.csv`, import.meta.url)));
const [grunfeld, macro, anes, longley] = await Promise.all(["grunfeld", "macrodata", "anes96", "longley"].map(example));

const noise = (row, stream) => Math.sin((row + 1) ** 2 * (stream + 0.37));

/** Each column is a function of the row, or an object with one as `at` beside its other properties. */
function made(rows, columns) {
  const filled = Object.entries(columns).map(([name, column]) => {
    const { at, ...rest } = typeof column === "function" ? { at: column } : column;
    const values = Array.from({ length: rows }, (_, row) => at(row));
    return { name, type: values.some((value) => typeof value === "string") ? "text" : "number", values, ...rest };
  });
  return { rows, notes: [], columns: filled };
}

/** Gaps, zero weights, currency, and a name and a label that would be code if they were not escaped. */
function untidy(rows) {
  const number = (value) => value.toFixed(5).replace(".", ",");
  const labels = ["b", "B", 'a\\""); stop(""', "=1+1", "'x"];
  const lines = Array.from({ length: rows }, (_, row) => {
    const x = row % 17 === 3 ? "NA" : number(Math.cos(row));
    const cost = row % 7 === 0 ? "(3)" : `$${row % 13}`;
    const flag = row % 4 === 0 ? "TRUE" : "FALSE";
    return [number(noise(row, 0)), x, `"${labels[row % 5]}"`, row % 11, Math.floor(row / 8) % 20, cost, flag].join(";");
  });
  return readTable(`Survey\n\ny;x\\y (€);if;w;site;cost;flag\n${lines.join("\n")}\n\nSource: made up\n`);
}
const [small, large] = await Promise.all([untidy(120), untidy(20_000)]);

const odd = made(90, {
  data: (row) => noise(row, 0),
  2010: (row) => Math.cos(row),
  "a`b": (row) => Math.sin(3 * row),
  T: (row) => Number(row % 5 < 2),
  région: (row) => ["é", "Z", "a b", "10", "9"][row % 5],
  c: (row) => Math.sin(7 * row),
  lag: (row) => (row % 7 ? row % 4 : null),
  model: (row) => 1 + (row % 3),
  "row.names": (row) => noise(row, 1),
  id: (row) => 1234567890123450 + (row % 6),
});

/** 12 firms over 14 quarters, shuffled, with one quarter missing for all and a few rows besides. */
const cells = Array.from({ length: 12 * 14 }, (_, cell) => (cell * 55) % (12 * 14)).filter(
  (cell) => cell % 14 !== 6 && cell % 31 !== 0,
);
const [firmOf, stepOf] = [(row) => Math.floor(cells[row] / 14), (row) => cells[row] % 14];
const monthEnd = (row) => new Date(Date.UTC(2001, stepOf(row) + 1, 0));
const panel = made(cells.length, {
  y: (row) => noise(row, 0) + noise(firmOf(row), 5) * noise(stepOf(row), 6),
  x: (row) => (row % 41 === 7 ? null : noise(row, 1)),
  z: (row) => noise(row, 2),
  w: (row) => 1 + (row % 3),
  firm: (row) => `f${firmOf(row)}`,
  region: {
    at: (row) => firmOf(row) % 3,
    valueLabels: ["South", "North", "West"].map((label, value) => ({ value, label })),
  },
  size: (row) => noise(firmOf(row), 3),
  t: stepOf,
  quarter: (row) => `${2001 + Math.floor(stepOf(row) / 4)}Q${1 + (stepOf(row) % 4)}`,
  month: (row) => monthEnd(row).toISOString().slice(0, 10),
  rounded: (row) => Number((1950 + stepOf(row) / 12).toFixed(2)),
  day: { at: (row) => 3653 + monthEnd(row) / 864e5, dateUnit: "day" },
});

/** The same panel, with its time in other spellings, and a dose in single precision. */
const parts = (row) => monthEnd(row).toISOString().slice(0, 10).split("-");
const spelt = (write) => (row) => write(...parts(row), monthEnd(row).toUTCString().slice(8, 11));
const spellings = made(cells.length, {
  stata: spelt((year, month) => `${year}m${Number(month)}`),
  american: spelt((year, month, day) => `${month}/${day}/${year}`),
  british: spelt((year, month) => `01/${month}/${year.slice(2)}`),
  named: spelt((year, _, day, name) => `${day}${name.toLowerCase()}${year}`),
  short: spelt((year, _, __, name) => `${name}-${year.slice(2)}`),
  zoned: spelt((year, month, day) => `${year}-${month}-${day}T00:00:00+0${month > 3 && month < 11 ? 2 : 1}:00`),
  code: spelt((year, month) => Number(year + month)),
  yearEnd: (row) => new Date(Date.UTC(2001 + stepOf(row), 3 * (firmOf(row) % 4), 0)).toISOString().slice(0, 10),
  dose: { at: (row) => Math.fround((1 + (row % 4)) / 10), precision: "single" },
});
const dated = { ...panel, columns: [...panel.columns, ...spellings.columns] };

/** Too many dummies for lm: 3,000 workers who move between 400 firms. */
const workerOf = (row) => Math.floor(row / 8);
const movers = made(24_000, {
  y: (row) => noise(row, 0) + noise(workerOf(row), 1),
  x: (row) => noise(row, 2),
  z: (row) => noise(row, 3),
  worker: workerOf,
  firm: (row) => Math.floor(200 + 199.9 * noise(Math.floor(row / 3), 4)),
  year: (row) => row % 8,
  town: (row) => workerOf(row) % 50,
  schooling: (row) => workerOf(row) % 7,
});

const CLOSED_FORMS = ["f", "wald", "lr", "lm", "lm-evans-savin", "lr-edgeworth", "lr-modified", "lm-modified"].concat(
  ["f", "lr", "lm"].flatMap((name) => [`${name}-corrected`, `${name}-normal`]),
);
const robust = (...rules) => [
  "f",
  ...rules.map((hc) => ({ method: "robust", hc })),
  { method: "robust", reference: "chi2" },
];
const SATTERTHWAITE = { method: "robust", hc: 2, reference: "satterthwaite" };
const POLY = {
  model: "y ~ poly(`x\\y (€)`, 2) + if",
  hypothesis: "poly(`x\\y (€)`, 2)[2], if[b] = 0.1",
  weightBy: "w",
};

const test = (table, model, hypothesis, more) => [table, { model, hypothesis, tests: ["f", "robust"], ...more }];
const regression = (table, model, more) => [table, { model, ...more }];
const over = (time) => ({ panel: { unit: "firm", time } });

// Well conditioned, because sandwich forms the inverse of X'X and keeps only five digits with year and its square.
const FORMULAS = [
  test(grunfeld, "invest ~ value + capital + firm + factor(year)", "factor(year)", {
    tests: [...CLOSED_FORMS, ...robust(0, 1, 2, 3)],
  }),
  test(grunfeld, "log(invest) ~ . - year + I(2 * value) - 1", "value = capital, firm[IBM] = 3"),
  test(grunfeld, "log(invest) ~ log(value) + log(capital) * firm", "firm:log(capital)"),
  test(grunfeld, "invest ~ 0 + firm + value:firm", "firm[IBM]:value = firm[Chrysler]:value"),
  test(grunfeld, "sqrt(invest) ~ poly(value, 3) * abs(capital - 100)", "poly(value, 3):abs(capital - 100)"),
  test(
    grunfeld,
    "I(invest / capital) ~ exp(-value / 1000) + I((year - 1945)^2) + I(year - 1945)",
    "(Intercept) = 2 * I(year - 1945) - 1",
  ),
  test(grunfeld, "invest ~ value", "value = 0.1, (Intercept)", { weightBy: "capital" }),
  test(grunfeld, "invest ~ firm/value", "firm:value"),
  test(macro, "infl ~ (lag(infl, 1) + lag(unemp, 2)) * factor(quarter)", "*:factor(quarter)"),
  test(macro, "I(log(realgdp) - lag(log(realgdp))) ~ poly(lag(unemp, 4), 2) + factor(lag(quarter, 1))", "poly*"),
  test(anes, "PID ~ selfLR + factor(educ) * factor(vote) + factor(income)", "factor(educ):factor(vote)"),
  test(anes, "PID ~ factor(educ):factor(vote) + log(age)", "log(age)"),
  test(longley, "TOTEMP ~ .", "GNP, POP = 0.1"),
  test(odd, "data ~ . - id", "région, `2010` = c"),
  test(odd, "data ~ . - lag - id", "`row.names`"),
  test(odd, "data ~ `2010` * T + `a\\`b` + lag(c) + factor(lag)", "factor(lag), `a\\`b`", { weightBy: "model" }),
  test(odd, "data ~ c + factor(id)", "factor(id)"),
  [small, { ...POLY, tests: robust(0, 1, 2, 3) }],
  test(large, "y ~ `x\\y (€)` + if + cost + flag", "if, cost, flag", { subset: `if != "'x"` }),
];

const EXPRESSIONS = [
  test(panel, "y ~ high * z + cut(x, c(-1, -0.5, 0.5, 1)) + I(z<-0.5)", "high, high:z", {
    variables: { high: "x > median(x)" },
  }),
  test(panel, "y ~ 0 + (x > 0):z + scale(x) + pmax(z, 0) + is.na(lag(x))", "scale(x)", {
    subset: 't ≥ 2 && !(firm %in% c("f1", ‘f2’))',
  }),
  test(
    panel,
    "y ~ z:factor(t, ref = 3) + relevel(firm, ref = 'f7')",
    "z:factor(t, ref = 3)[0], relevel(firm, ref = 'f7')[f0] = 1",
  ),
  test(panel, 'y ~ x + factor(region, ref = "North")', 'factor(region, ref = "North")[West]', {
    subset: 'day >= "2001-03-01"',
  }),
  test(panel, "y ~ . - quarter - month - day - firm - size - rounded", "x", {
    variables: { side: 'ifelse(z > mean(z), "up", "down")', z: "ifelse(z > -0.9, z, NA)" },
    subset: 'region != "West" | w == 1',
  }),
  test(panel, "y ~ log(x) + firm + as.factor(w)", "log(x)", { subset: "x > 0 & w == 2", tests: ["f"] }),
  ...["t", "quarter", "month", "rounded", "day"].map((time) =>
    test(panel, "diff(y) ~ lag(x, 0:2) + lead(z)", "lag(x, 1:2)", over(time)),
  ),
  test(panel, "y ~ change + lag(factor(w, ref = 2))", "change", {
    variables: { change: "diff(x, 2)" },
    panel: { unit: "firm" },
  }),
];

const DATES = [
  ...["stata", "american", "british", "named", "short", "zoned", "code", "day"].map((time) =>
    regression(dated, `y ~ lag(x) + I(${time} > "2001Q2") + factor(quarter(${time})) + I(${time} == max(${time}))`, {
      ...over(time),
      subset: `!(year(${time}) == 2001 & month(${time}) == 3)`,
    }),
  ),
  regression(dated, "y ~ lag(x)", over("yearEnd")),
  regression(dated, "y ~ stata + x", { subset: 'american >= "03/31/2001" & !(named %in% c("2001-05-31"))' }),
  regression(dated, "y ~ I(american - min(american)) + as.numeric(factor(short)) + I(dmy(british) < '2001-06-01')"),
  regression(dated, "y ~ factor(dose, ref = 0.2) + x:cut(dose, c(0, 0.2, 1))", { subset: "dose != 0.3" }),
  regression(dated, "y ~ mean(x, by = firm) + sd(z, by = region:t) + count(x, by = t) + I(z / sum(w, by = firm))"),
  regression(dated, "y ~ cut(z, quantile(z, c(0, 0.3, 1))) + paste(region, w) + quantile(x, 0.25, by = t)"),
];

const ERRORS = [
  test(grunfeld, "invest ~ value + capital", "value = 0.1, capital = 0.2", {
    clusterBy: "firm",
    tests: [...robust(0, 1, 2, 3), SATTERTHWAITE],
  }),
  test(grunfeld, "invest ~ value + capital + firm", "value = capital", {
    clusterBy: "firm",
    tests: [...robust(0, 1, 2, 3), SATTERTHWAITE],
  }),
  test(grunfeld, "invest ~ value + capital", "value, capital", { tests: [SATTERTHWAITE] }),
  test(anes, "PID ~ (selfLR + age + educ)^2", "*:*", { clusterBy: "income" }),
  test(odd, "data ~ `2010` + lag + I(-c^2)", "lag", { clusterBy: "id" }),
  [small, { ...POLY, clusterBy: "site", tests: [...robust(1, 2, 3), SATTERTHWAITE] }],
  test(panel, "y ~ x + z", "x, z", { clusterBy: ["firm", "t"], tests: robust(0, 1) }),
  test(panel, "y ~ x + z + factor(t)", "x", { clusterBy: ["firm", "t"] }),
  // Its two-way covariance is not positive definite.
  test(panel, "y ~ x * factor(w) + z", "x, z", { clusterBy: ["region", "t"], tests: robust(0, 1) }),
  test(macro, "infl ~ lag(unemp, 0:2)", "lag(unemp, 0:2)", { errorLags: 4, tests: robust(0, 1) }),
  test(panel, "y ~ z", "z", { subset: 'firm == "f3"', panel: { time: "quarter" }, errorLags: 2 }),
  test(panel, "y ~ x + z | firm", "x, z", { ...over("month"), errorLags: 3, tests: robust(0, 1) }),
];

const EFFECTS = [
  test(panel, "y ~ x + z + size | firm + t", "x = z", { tests: robust(0, 1, 2, 3) }),
  test(panel, "y ~ x + z | firm + region:t", "x", {
    clusterBy: "firm",
    weightBy: "w",
    tests: [...robust(0, 1, 2, 3), SATTERTHWAITE],
  }),
  test(panel, "y ~ 0 + x + factor(w) | firm + region^t", "x, factor(w)[2]", {
    clusterBy: ["region", "t"],
    tests: ["f"],
  }),
  test(panel, "y ~ x | firm + t", "x", { clusterBy: ["firm", "t"] }),
  test(movers, "y ~ x * factor(year) + schooling | worker + firm", "x, x:factor(year)", {
    clusterBy: "town",
    tests: robust(0, 1),
  }),
  test(movers, "y ~ lag(x, 0:1) + factor(worker)", "lag(x, 0:1)", {
    panel: { unit: "worker", time: "year" },
    tests: [{ method: "robust", hc: 1 }],
  }),
  test(movers, "y ~ x + factor(worker) | firm", "factor(worker)", { tests: ["f", "lr-corrected"] }),
];

const centred = (...laws) => ({ tests: laws.map((weights) => ({ method: "wild-centred", weights })), draws: 4999 });
const CENTRED = [
  test(panel, "y ~ x + z + factor(t)", "factor(t)", centred("rademacher", "mammen", "webb", "normal", "gamma")),
  test(panel, "y ~ x + z + factor(t) | firm", "factor(t), x = 0.1", {
    clusterBy: "firm",
    weightBy: "w",
    ...centred("rademacher"),
  }),
];

const REGRESSIONS = [
  regression(grunfeld, "invest ~ value + firm"),
  regression(grunfeld, "invest ~ 0 + value + capital", { weightBy: "capital", standardErrors: { method: "robust" } }),
  regression(panel, "y ~ x + z | firm + t", { clusterBy: "firm", weightBy: "w" }),
  regression(panel, "y ~ x + z", { clusterBy: "firm", standardErrors: SATTERTHWAITE }),
  regression(panel, "y ~ x + z", { clusterBy: ["firm", "t"], standardErrors: { reference: "normal" } }),
  regression(panel, "y ~ x * factor(w) + z + size + lag(z)", { clusterBy: ["region", "t"], ...over("t") }),
  regression(panel, "y ~ I(x**2) + offset(0.5 * z) + offset(w)", { clusterBy: "region:t" }),
  regression(panel, "y ~ size:factor(t, ref = 3) + factor(region):factor(w, ref = 2) | firm + t"),
  regression(panel, "y ~ size:relevel(quarter, '2001Q3') + firm"),
  regression(panel, "y ~ 1 | firm"),
  regression(grunfeld, "invest ~ 1"),
  regression(movers, "y ~ 1 | worker + firm"),
  regression(movers, "y ~ x + z:factor(year, ref = 3) | worker + town:year", {
    clusterBy: ["town", "year"],
    weightBy: "schooling",
  }),
  regression(macro, "infl ~ unemp", { errorLags: 3 }),
  regression(movers, "y ~ x + z | worker + firm", { clusterBy: "worker" }),
];

const JACKKNIFE = { method: "jackknife" };
const JACKKNIVES = [
  test(grunfeld, "invest ~ value + capital", "value = capital", { tests: ["jackknife"] }),
  test(anes, "PID ~ selfLR + age", "age", { tests: ["jackknife"] }),
  test(panel, "y ~ x + z | firm + t", "x = 0.1", { clusterBy: "firm", weightBy: "w", tests: ["jackknife"] }),
  test(panel, "y ~ x + z", "z", { clusterBy: ["firm", "t"], tests: ["jackknife"] }),
  test(macro, "infl ~ unemp", "unemp", { errorLags: 4, tests: ["jackknife", { ...JACKKNIFE, blocks: 7 }] }),
  test(panel, "y ~ x + z | firm", "x", { ...over("month"), errorLags: 2, tests: ["jackknife"] }),
  test(macro, "diff(infl) ~ lag(diff(unemp), 0:2)", "lag*", {
    errorLags: 4,
    tests: [{ method: "wild-centred", blocks: 9 }],
  }),
  regression(grunfeld, "invest ~ value + capital", { clusterBy: "firm", standardErrors: JACKKNIFE }),
  regression(macro, "infl ~ unemp", { errorLags: 3, standardErrors: JACKKNIFE }),
];

/** 24 states over 10 years, less a few rows. Four never adopt, one always has, and one adopts after the last year. */
const places = Array.from({ length: 240 }, (_, place) => place).filter((place) => place % 37 !== 5);
const [stateOf, yearOf] = [(row) => Math.floor(places[row] / 10), (row) => 2000 + (places[row] % 10)];
const adoptedOf = (row) =>
  [null, null, null, null, 1995, 2012][stateOf(row)] ?? (stateOf(row) < 4 ? null : 2003 + (stateOf(row) % 5));
const doseOf = (row) => noise(row, 1) + 0.5 * noise(row, 2) + 0.3 * (row % 4) + noise(row, 0);
const asQuarter = (year) => `${1500 + Math.floor(year / 4)}Q${1 + (year % 4)}`;
const states = made(places.length, {
  y: (row) => noise(row, 0) + noise(row, 6) + 0.2 * doseOf(row) + noise(stateOf(row), 5),
  d: doseOf,
  e: (row) => noise(row, 2) - noise(row, 1) + noise(row, 7),
  z1: (row) => noise(row, 1),
  z2: (row) => (row % 53 === 9 ? null : noise(row, 2)),
  x: (row) => noise(row, 3),
  judge: (row) => "abcd"[row % 4],
  w: (row) => 1 + (row % 3),
  state: (row) => `s${stateOf(row)}`,
  year: yearOf,
  adopted: adoptedOf,
  quarter: (row) => asQuarter(yearOf(row)),
  began: (row) => (adoptedOf(row) > 2000 && adoptedOf(row) < 2010 ? asQuarter(adoptedOf(row)) : null),
  law: (row) => Number(yearOf(row) >= (adoptedOf(row) ?? Infinity)),
});
const byState = { panel: { unit: "state", time: "year" }, clusterBy: "state" };
const HC1 = { method: "robust", hc: 1 };

const INSTRUMENTS = [
  regression(states, "y ~ . - state - year - adopted - quarter - began | d ~ z1 + judge"),
  regression(states, "y ~ x | d ~ z1 + z2"),
  regression(states, "y ~ x | state | d + d:x ~ z1 * x + poly(z2, 2) + judge - x", {
    clusterBy: "state",
    weightBy: "w",
  }),
  regression(states, "y ~ 0 + x | d + e ~ z1 + z2 + judge", { estimator: "liml", standardErrors: HC1 }),
  regression(states, "y ~ x | d ~ z1 + judge", { clusterBy: ["state", "year"] }),
  regression(macro, "infl ~ 1 | unemp ~ lag(unemp, 1:2)", { errorLags: 4 }),
  regression(states, "y ~ x | d ~ z1 + judge", { estimator: "centred" }),
  regression(states, "y ~ x | year | d ~ z1 + judge", { estimator: "centred", clusterBy: "state", weightBy: "w" }),
  test(states, "y ~ x | d ~ z1 + z2 + judge", "2 * d = 0.3", {
    tests: [...robust(1, 3), "lr-corrected", "centred-score"],
  }),
  test(states, "y ~ x | state | d ~ z1", "d", { clusterBy: "state", tests: ["robust", "jackknife"] }),
  test(states, "y ~ x | d ~ z1 + judge", "d = 0.2", {
    clusterBy: "state",
    draws: 4999,
    tests: ["centred-score", "wild-centred"],
  }),
  test(macro, "infl ~ 1 | unemp ~ lag(unemp, 1:2)", "unemp", { errorLags: 4, tests: ["robust", "centred-score"] }),
  test(states, "y ~ x | d + e ~ z1 + z2 + judge", "d + e = 0.1, e"),
  test(states, "y ~ x | d + e ~ z1 + z2 + judge", "d = x", { tests: ["f", HC1, "jackknife"] }),
];

const ADOPTION = [
  regression(states, "y ~ event(began, -2:2) | state + quarter", {
    ...byState,
    panel: { unit: "state", time: "quarter" },
  }),
  regression(states, "y ~ att(adopted) + x | state + year", { ...byState, weightBy: "w" }),
  regression(states, "y ~ x + att(law) + state + factor(year) | judge", {
    panel: byState.panel,
    subset: "year > 2000",
    standardErrors: HC1,
  }),
  regression(states, "y ~ event(adopted, -3:2) + x | state + year", { ...byState, standardErrors: JACKKNIFE }),
  regression(states, "y ~ event(adopted) | state + year", { ...byState, subset: "adopted < 2010" }),
  test(states, "y ~ att(law) + x | state + year", "att(law) = 0.1", {
    ...byState,
    tests: ["f", "robust", "jackknife"],
  }),
  test(states, "y ~ event(adopted, -4:3) | state + year", "event(adopted)[-*]", {
    ...byState,
    draws: 4999,
    tests: ["f", "robust", "wild-centred"],
  }),
];

export const CASES = [
  FORMULAS,
  EXPRESSIONS,
  DATES,
  ERRORS,
  EFFECTS,
  CENTRED,
  REGRESSIONS,
  JACKKNIVES,
  INSTRUMENTS,
  ADOPTION,
].flat();
