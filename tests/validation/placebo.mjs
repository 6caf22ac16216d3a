// Prints the placebo table in web/docs/choosing-a-test.md. Its argument is the number of samples.
import { analyze, createCache, regress } from "manyreg";
import { PLACEBOS } from "./placebo-designs.mjs";

const SAMPLES = Number(process.argv[2] ?? 400);
const ALPHA = 0.05;
const MOST_REMEDIES = 3;

function tableOf(columns) {
  const all = Object.entries(columns).map(([name, values]) => ({
    name,
    type: typeof values[0] === "string" ? "text" : "number",
    values,
  }));
  return { rows: columns.y.length, columns: all, notes: [] };
}

async function rowOf(table, { hypothesis, ...spec }, check, run) {
  const { coefficients, doubts } = await regress(table, { ...spec, check }, run);
  return { ...coefficients.find(({ name }) => name === hypothesis), doubts };
}

/** The user takes each remedy that is offered, and dismisses nothing. */
async function outcomes(table, asked, seed) {
  const run = { workers: 1, cache: createCache() };
  const answer = (spec) => analyze(table, { ...spec, tests: [], leading: true, draws: 199, seed }, run);
  const unchecked = await rowOf(table, asked, false, run);
  let spec = asked;
  let report = await answer(spec);
  const isDoubted = report.doubts.length > 0;
  for (let taken = 0; taken < MOST_REMEDIES && report.doubts.some(({ remedy }) => remedy); taken++) {
    spec = { ...spec, ...report.doubts.find(({ remedy }) => remedy).remedy };
    report = await answer(spec);
  }
  const row = await rowOf(table, spec, true, run);
  const rejects = ({ pValue }) => pValue !== null && pValue < ALPHA;
  const { decision } = report.verdict;
  const isStarred = rejects(row) && !row.caution && row.doubts.length === 0;
  return [rejects(unchecked), isDoubted, decision === "none", decision === "rejected", isStarred];
}

const HEADERS = ["Design", "Unchecked table rejects", "Doubt raised", "No verdict", "Verdict rejects", "Table rejects"];
console.log(`| ${HEADERS.join(" | ")} |\n${"|---".repeat(HEADERS.length)}|`);
for (const { name, draw, spec } of PLACEBOS) {
  const counts = HEADERS.slice(1).map(() => 0);
  for (let sample = 0; sample < SAMPLES; sample++)
    (await outcomes(tableOf(draw()), spec, sample)).forEach((happened, place) => (counts[place] += Number(happened)));
  console.log(`| ${[name, ...counts.map((count) => ((100 * count) / SAMPLES).toFixed(1))].join(" | ")} |`);
}
