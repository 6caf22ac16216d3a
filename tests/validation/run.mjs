// Reruns the papers' tables and counts the figures that fall within simulation error.
//   npm run validate [-- [--effort N] [--workers N] [--save FILE] [PRESET]...]
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createServer } from "vite";
import { inlineAssets } from "../../web/tooling/inline-assets.mjs";

const percent = (share) => (share === null ? "none" : `${(100 * share).toFixed(2)}%`);

/** The lab's own presets and runner, straight from their sources. */
async function loadLab(server) {
  const modules = await Promise.all(
    ["presets", "study", "run"].map((name) => server.ssrLoadModule(`/web/app/lab/${name}.ts`)),
  );
  return Object.assign({}, ...modules.map((module) => ({ ...module })));
}

function chooseStudies(presets, ids) {
  const published = presets.filter(({ groups }) => groups.some(({ rows = [] }) => rows.some((row) => row.published)));
  const unknown = ids.find((id) => !published.some((study) => study.id === id));
  if (unknown) throw new Error(`"${unknown}" is not one of: ${published.map(({ id }) => id).join(", ")}`);
  return published.filter(({ id }) => ids.length === 0 || ids.includes(id));
}

/** One record for each published figure of the study. */
async function rerun(lab, study, { effort, workers }) {
  const outcome = await lab.runPlan(lab.planStudy(study, Number(effort)), { workers: workers && Number(workers) });
  return lab.comparisons(outcome).map(({ row, column, cell, published, agrees }) => ({
    preset: study.id,
    place: `${study.groups[row.group].label}; ${row.label}; ${column}`,
    ours: cell.value,
    standardError: cell.standardError,
    published: published.value,
    allowance: lab.allowance(cell, published),
    verdict: agrees ? "within" : published.excuse ? "known" : "other",
  }));
}

function printMisses(figures) {
  for (const { verdict, place, ours, standardError, published } of figures) {
    if (verdict === "within") continue;
    const rates = `ours ${percent(ours)} ± ${percent(standardError)}, published ${percent(published)}`;
    console.log(`  ${verdict}  ${place}: ${rates}`);
  }
}

function summarise(figures) {
  const count = (wanted) => figures.filter(({ verdict }) => verdict === wanted).length;
  const allowances = figures.map(({ allowance }) => allowance).sort((a, b) => a - b);
  return {
    figures: figures.length,
    within: count("within"),
    known: count("known"),
    other: count("other"),
    medianAllowance: percent(allowances[allowances.length >> 1]),
    widestAllowance: percent(allowances.at(-1)),
  };
}

const { values, positionals } = parseArgs({
  options: { effort: { type: "string", default: "1" }, workers: { type: "string" }, save: { type: "string" } },
  allowPositionals: true,
});
const server = await createServer({
  configFile: false,
  root: fileURLToPath(new URL("../..", import.meta.url)),
  plugins: [inlineAssets()],
  server: { middlewareMode: true, ws: false, watch: null },
  optimizeDeps: { noDiscovery: true },
});
try {
  const lab = await loadLab(server);
  const [all, summaries] = [[], {}];
  for (const study of chooseStudies(lab.PRESETS, positionals)) {
    console.log(`${study.source}, ${study.title}`);
    const figures = await rerun(lab, study, values);
    printMisses(figures);
    summaries[study.id] = summarise(figures);
    all.push(...figures);
    if (values.save) writeFileSync(values.save, JSON.stringify(all, null, 2));
  }
  const total = summarise(all);
  console.table({ ...summaries, all: total });
  console.log(`${total.within} of ${total.figures} published figures are within simulation error.`);
  console.log(`Of the rest, ${total.known} are known not to reproduce, and ${total.other} are not.`);
  const { user, system } = process.cpuUsage();
  console.log(`Processor time: ${((user + system) / 60e6).toFixed(1)} minutes.`);
  // Three standard errors are passed by chance about 3 times in 1,000, and the cells of one row move together.
  process.exitCode = total.other > Math.max(2, 0.02 * total.figures) ? 1 : 0;
} finally {
  await server.close();
}
