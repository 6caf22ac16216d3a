// Reruns the papers' tables and counts the figures that fall within simulation error.
//   npm run validate [-- [--effort N] [PRESET]...]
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

async function validate(lab, study, effort) {
  const start = performance.now();
  const compared = lab.comparisons(await lab.runPlan(lab.planStudy(study, effort), 0));
  const misses = compared.filter(({ agrees }) => !agrees);
  console.log(`${study.source}, ${study.title}: ${compared.length - misses.length} of ${compared.length}`);
  for (const { row, column, cell, published } of misses) {
    const figures = `ours ${percent(cell.value)} ± ${percent(cell.standardError)}, published ${percent(published.value)}`;
    console.log(
      `  ${published.excuse ? "known" : "OTHER"}  ${study.groups[row.group].label}; ${row.label}; ${column}: ${figures}`,
    );
  }
  const allowances = compared.map(({ cell, published }) => lab.allowance(cell, published)).sort((a, b) => a - b);
  const known = misses.filter(({ published }) => published.excuse).length;
  return {
    preset: study.id,
    figures: compared.length,
    within: compared.length - misses.length,
    known,
    other: misses.length - known,
    medianAllowance: percent(allowances[allowances.length >> 1]),
    widestAllowance: percent(allowances.at(-1)),
    seconds: Math.round((performance.now() - start) / 1000),
  };
}

const { values, positionals } = parseArgs({
  options: { effort: { type: "string", default: "1" } },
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
  const results = [];
  for (const study of chooseStudies(lab.PRESETS, positionals))
    results.push(await validate(lab, study, Number(values.effort)));
  const total = (name) => results.reduce((sum, result) => sum + result[name], 0);
  console.table(results);
  console.log(`${total("within")} of ${total("figures")} published figures are within simulation error.`);
  console.log(`Of the rest, ${total("known")} are known not to reproduce, and ${total("other")} are not.`);
  // Three standard errors are passed by chance about 3 times in 1,000, and the cells of one row move together.
  process.exitCode = total("other") > Math.max(2, 0.02 * total("figures")) ? 1 : 0;
} finally {
  await server.close();
}
