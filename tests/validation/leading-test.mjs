// Prints the table of sizes and powers in web/docs/choosing-a-test.md, by repeating the whole analysis.
// Its argument is the number of samples.
import { analyze, plotData } from "manyreg";
import { DESIGNS, randomNumbers } from "./hard-designs.mjs";

const TESTS = ["f", "robust", "jackknife", "wild", "wild-f", "leave-out", "wild-centred"];
const SAMPLES = Number(process.argv[2] ?? 1000);
const { uniform, normal } = randomNumbers(2);

const sumOfSquares = (values) => values.reduce((sum, value) => sum + value ** 2, 0);
const chiSquare = (degrees) => sumOfSquares(Array.from({ length: degrees }, normal));

function scaled(values, squares) {
  const factor = Math.sqrt(squares / sumOfSquares(values));
  return values.map((value) => value * factor);
}

function tableOf({ columns }, y) {
  const all = Object.entries({ ...columns, y }).map(([name, values]) => ({ name, type: "number", values }));
  return { rows: y.length, columns: all, notes: [] };
}

async function pointsOf(design, y, model = design.spec.model) {
  const { points } = await plotData(tableOf(design, y), { model, hypothesis: "(Intercept)" });
  return points.toSorted((a, b) => a.row - b.row);
}

/** The squared length of a shift against which F has a power of 80%, by bisection on simulated statistics. */
function noncentrality({ n, m, r, tests: [{ criticalValue }] }) {
  const draws = Array.from({ length: 50_000 }, () => [normal(), chiSquare(r - 1), chiSquare(n - m) / (n - m)]);
  const power = (shift) => draws.filter(([z, rest, s2]) => (z + shift) ** 2 + rest > r * s2 * criticalValue).length;
  let [low, high] = [0, 30];
  while (high - low > 1e-3) {
    const middle = (low + high) / 2;
    if (power(middle) < 0.8 * draws.length) low = middle;
    else high = middle;
  }
  return low ** 2;
}

/** Functions that each draw a response: three in which the null is true, and then one in which it is false. */
async function responsesOf(design, report) {
  const noise = () => Array.from({ length: report.n }, normal);
  const bothFits = (y) => Promise.all([pointsOf(design, y), pointsOf(design, y, design.controls)]);
  const [whole, restricted] = await bothFits(noise());
  const mean = scaled(
    restricted.map(({ fitted }) => fitted),
    99 * report.n,
  );
  const severe = scaled(
    whole.map(({ leverage }, row) => (leverage - restricted[row].leverage) / Math.max(1 - leverage, 0.01) + 1e-4),
    report.n,
  );
  const unequal = scaled(
    whole.map(({ leverage }) => Math.sqrt(Math.min(leverage, 0.99)) * Math.exp(normal() / 2)),
    report.n,
  );
  const length = noncentrality(report);
  const shifts = [];
  while (shifts.length < 50) {
    const [all, controls] = await bothFits(noise());
    shifts.push(
      scaled(
        all.map(({ fitted }, row) => fitted - controls[row].fitted),
        length,
      ),
    );
  }
  const { unit } = design.columns;
  const underNull = (draw, deviations) => () => {
    let error = 0;
    return mean.map((value, row) => {
      error = unit && unit[row] === unit[row - 1] ? 0.8 * error + 0.6 * draw() : draw();
      return value + (deviations?.[row] ?? 1) * error;
    });
  };
  return [
    underNull(() => normal() / Math.sqrt(chiSquare(3))),
    underNull(() => -Math.log(uniform()) - 1, unequal),
    underNull(normal, severe),
    (sample) => mean.map((value, row) => value + shifts[sample % shifts.length][row] + normal()),
  ];
}

async function percentsRejected(design, tests, responseOf) {
  const counts = tests.map(() => 0);
  for (let sample = 0; sample < SAMPLES; sample++) {
    const spec = { ...design.spec, tests, draws: 199, seed: sample };
    const report = await analyze(tableOf(design, responseOf(sample)), spec, { workers: 1 });
    report.tests.forEach(({ reject }, place) => (counts[place] += reject === null ? NaN : Number(reject)));
  }
  return counts.map((count) => (100 * count) / SAMPLES);
}

console.log(`| Design | n | m | r | ${TESTS.map((test) => `\`${test}\``).join(" | ")} |`);
console.log(`${"|---".repeat(4 + TESTS.length)}|`);
for (const design of DESIGNS) {
  const y = Object.values(design.columns)[0].map(normal);
  const report = await analyze(tableOf(design, y), { ...design.spec, tests: ["f"] });
  const { lead } = report;
  const leads = (method) => !lead.unavailable && method === lead.unequalVariances;
  const tests = TESTS.map((method) => ({ method, ...(leads(method) && lead.options) }));
  const rates = [];
  for (const responseOf of await responsesOf(design, report))
    rates.push(await percentsRejected(design, tests, responseOf));
  const powers = rates.pop();
  const cells = TESTS.map((method, place) => {
    const size = Math.max(...rates.map((row) => row[place]));
    const cell = Number.isNaN(size) ? "–" : `${size.toFixed(1)} / ${powers[place].toFixed(0)}`;
    return leads(method) ? `**${cell}**` : cell;
  });
  console.log(`| ${[design.name, report.n, report.m, report.r, ...cells].join(" | ")} |`);
}
