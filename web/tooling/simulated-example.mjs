// Writes public/examples/simulated.csv: y depends on x1, x2 and x3 alone, so x11 to x60 truly do not matter.
// Run with `node web/tooling/simulated-example.mjs`.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";

// Chosen so that Wald and LR both reject. With this design LR nearly always does, and Wald in about one sample of four.
const SEED = 7;
const ROWS = 80;
const REGRESSORS = 60;

let counter = 0;
const uniform = () => (createHash("sha256").update(`${SEED} ${counter++}`).digest().readUInt32BE() + 0.5) / 2 ** 32;
const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
const rounded = (value, decimals) => Number(value.toFixed(decimals));

const lines = [["y", ...Array.from({ length: REGRESSORS }, (_, column) => `x${column + 1}`)]];
for (let row = 0; row < ROWS; row++) {
  const x = Array.from({ length: REGRESSORS }, () => rounded(normal(), 1));
  lines.push([rounded(1 + x[0] + x[1] - x[2] + normal(), 2), ...x]);
}
writeFileSync(new URL("../../public/examples/simulated.csv", import.meta.url), `${lines.join("\n")}\n`);
