// Writes the simulated files in public/examples. Run with `node web/tooling/simulated-example.mjs`.
import { createHash } from "node:crypto";
import { writeFileSync } from "node:fs";

function normals(seed) {
  let counter = 0;
  const uniform = () => (createHash("sha256").update(`${seed} ${counter++}`).digest().readUInt32BE() + 0.5) / 2 ** 32;
  return () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
}

const rounded = (value, decimals) => Number(value.toFixed(decimals));

/** y depends on x1, x2 and x3 alone, so x21 to x70 truly do not matter. */
function manyRegressors(normal) {
  const [rows, regressors] = [100, 70];
  const lines = [["y", ...Array.from({ length: regressors }, (_, column) => `x${column + 1}`)]];
  for (let row = 0; row < rows; row++) {
    const x = Array.from({ length: regressors }, () => rounded(normal(), 1));
    lines.push([rounded(1 + x[0] + x[1] - x[2] + normal(), 2), ...x]);
  }
  return lines;
}

/**
 * Every second region adopts a policy, in a year from 2006 to 2009. It has no effect before, and adds 0.5, 1, 1.5 and
 * then 2 to employment. Adopters are 3 higher throughout. A region's errors follow u = 0.8 u(-1) + a normal shock.
 */
function eventStudy(normal) {
  const [regions, firstYear, years, persistence] = [50, 2000, 16, 0.8];
  const yearEffects = Array.from({ length: years }, (_, step) => 0.2 * step + 0.5 * normal());
  const lines = [["region", "year", "adopted", "employment"]];
  for (let region = 0; region < regions; region++) {
    const adopted = region % 2 === 0 ? 2006 + ((region / 2) % 4) : undefined;
    const level = 60 + (adopted ? 3 : 0) + 2 * normal();
    let error = normal();
    yearEffects.forEach((yearEffect, step) => {
      const year = firstYear + step;
      const effect = adopted && year >= adopted ? 0.5 * Math.min(year - adopted + 1, 4) : 0;
      error = persistence * error + Math.sqrt(1 - persistence ** 2) * normal();
      const name = `R${String(region + 1).padStart(2, "0")}`;
      lines.push([name, year, adopted ?? "", rounded(level + yearEffect + effect + error, 2)]);
    });
  }
  return lines;
}

/**
 * Each of 200 judges hears 10 cases, assigned by chance, and has a leniency of their own. Detention has no effect on
 * earnings. But defendants whose prospects are poor, which the file does not record, are detained more often.
 */
function judges(normal) {
  const [count, cases, spread] = [200, 10, 0.4];
  const lines = [["judge", "age", "detained", "earnings"]];
  for (let judge = 0; judge < count; judge++) {
    const strictness = spread * normal();
    for (let heard = 0; heard < cases; heard++) {
      const [prospects, age] = [normal(), 18 + Math.round(12 * Math.abs(normal()))];
      const detained = Number(strictness - 0.8 * prospects + 0.6 * normal() > 0);
      const earnings = 20 + 0.1 * age + 4 * prospects + 2 * normal();
      lines.push([`J${String(judge + 1).padStart(3, "0")}`, age, detained, rounded(earnings, 1)]);
    }
  }
  return lines;
}

const write = (name, lines) =>
  writeFileSync(new URL(`../../public/examples/${name}`, import.meta.url), `${lines.join("\n")}\n`);

// This seed was chosen so that Wald, LR and LM reject and the other tests do not. On this design those three reject a
// true null in 19%, 97% and 30% of samples.
write("simulated.csv", manyRegressors(normals(39)));
write("event-study.csv", eventStudy(normals(1)));
write("judges.csv", judges(normals(1)));
