// Simulated designs on which tests of many restrictions go wrong. Each has columns, a model and a hypothesis, and
// `controls`: the model without what is tested.

export function randomNumbers(seed) {
  let state = seed;
  const uniform = () => {
    state = (state + 0x9e3779b9) | 0;
    let z = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    z = Math.imul(z ^ (z >>> 15), 0x735a2d97);
    return (((z ^ (z >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  };
  return { uniform, normal: () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform()) };
}

const { uniform, normal } = randomNumbers(1);
const times = (length, valueAt) => Array.from({ length }, (_, place) => valueAt(place));

function design(name, columns, controls, tested, clusterBy) {
  const model = (terms) => `y ~ ${["1", ...terms].join(" + ")}`;
  const spec = { model: model([...controls, ...tested]), hypothesis: tested.join(", "), clusterBy };
  return { name, columns, spec, controls: model(controls) };
}

function lognormal(n, m, r, clusters) {
  const names = times(m - 1, (j) => `x${j + 1}`);
  const columns = Object.fromEntries(names.map((name) => [name, times(n, () => Math.exp(normal()))]));
  if (clusters) columns.unit = times(n, (row) => Math.floor((row * clusters) / n));
  const name = clusters ? `The same, in ${clusters} clusters` : "Lognormal regressors";
  return design(name, columns, names.slice(0, -r), names.slice(-r), clusters && "unit");
}

function unevenGroups() {
  const group = times(40, (g) => times(1 + Math.floor(10 * uniform() ** 2), () => g)).flat();
  const columns = { group, x: group.map((g) => normal() + Math.sin(g)) };
  return design("Effects of 40 groups of 1 to 10 rows", columns, ["x"], ["factor(group)"]);
}

/** `terms` gives each tested column's value from a row's unit and period. */
function panel(name, units, periods, terms, controls = {}) {
  const rows = times(units * periods, (row) => [Math.floor(row / periods), row % periods]);
  const all = { unit: (unit) => unit, period: (_, period) => period, ...controls, ...terms };
  const columns = Object.fromEntries(
    Object.entries(all).map(([term, valueOf]) => [term, rows.map((row) => Number(valueOf(...row)))]),
  );
  const effects = ["factor(unit)", "factor(period)", ...Object.keys(controls)];
  return design(name, columns, effects, Object.keys(terms), "unit");
}

/** Half of the units are treated, from a period between 5 and 9. */
function eventStudy() {
  const since = (unit, period) => (unit % 2 === 0 ? period - 5 - (unit % 5) : NaN);
  const leads = times(6, (lead) => [`lead${lead + 2}`, (...row) => since(...row) === -lead - 2]);
  return panel("Leads of an event study, 30 units", 30, 10, Object.fromEntries(leads), {
    after: (...row) => since(...row) >= 0,
  });
}

const treated = (count) =>
  panel(`${count} of 20 units treated`, 20, 6, { on: (unit, period) => unit < count && period >= 3 });

export const DESIGNS = [
  lognormal(100, 50, 1),
  lognormal(100, 50, 10),
  lognormal(100, 50, 40),
  lognormal(100, 80, 75),
  lognormal(150, 60, 40, 30),
  unevenGroups(),
  eventStudy(),
  treated(8),
  treated(3),
  treated(1),
];
