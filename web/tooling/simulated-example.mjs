// Writes public/examples/simulated.csv: y depends on x1, x2 and x3 alone, so x21 to x70 truly do not matter.
// Run with `node web/tooling/simulated-example.mjs`.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";

// Chosen so that Wald, LR and LM reject and the other tests do not. On this design those three reject a true null in
// 19%, 97% and 30% of samples.
const SEED = 39;
const ROWS = 100;
const REGRESSORS = 70;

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
