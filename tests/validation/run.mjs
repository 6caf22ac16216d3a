// Reruns the papers' tables, counts the figures by precision, and fails on more misses than chance allows.
//   npm run validate [-- [--effort N] [--workers N] [--save FILE] [PRESET]...]
import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { createServer } from "vite";
import { inlineAssets } from "../../web/tooling/inline-assets.mjs";
import { byPrecision, judge, telling } from "./verdict.mjs";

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
  const plan = lab.planStudy(study, Number(effort));
  const outcome = await lab.runPlan(plan, { workers: workers && Number(workers) });
  return lab.comparisons(outcome).map(({ row, column, cell, published, allowance, agrees }) => ({
    row: `${study.id}; ${study.groups[row.group].label}; ${row.label}`,
    column,
    ours: cell.value,
    standardError: cell.standardError,
    published: published.value,
    nominal: plan.nominal,
    allowance,
    agrees,
    knownMiss: !!published.knownMiss,
    otherR: row.printedR !== undefined,
  }));
}

function printMisses(figures) {
  for (const { row, column, ours, standardError, published, agrees, knownMiss } of figures) {
    if (agrees && !knownMiss) continue;
    const rates = `ours ${percent(ours)} ± ${percent(standardError)}, published ${percent(published)}`;
    console.log(`  ${knownMiss ? "known" : "MISS "}  ${row}; ${column}: ${rates}`);
  }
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
    summaries[study.id] = byPrecision(figures);
    all.push(...figures);
    if (values.save) writeFileSync(values.save, JSON.stringify(all, null, 2));
  }
  console.table({
    ...summaries,
    all: byPrecision(all),
    "run with r raised by one": byPrecision(all.filter(({ otherR }) => otherR)),
    "told apart from the nominal rate": byPrecision(telling(all)),
  });
  const { misses, rows, allowed, gross, passes } = judge(all);
  console.log(`Apart from the known ones, ${misses} figures miss, in ${rows} rows. Chance allows ${allowed} rows.`);
  console.log(`${gross} miss by more than twice their allowance. Chance allows none.`);
  const { user, system } = process.cpuUsage();
  console.log(`Processor time: ${((user + system) / 60e6).toFixed(1)} minutes.`);
  process.exitCode = passes ? 0 : 1;
} finally {
  await server.close();
}
