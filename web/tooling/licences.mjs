// The licences of the npm packages that are bundled into the package and the site, which must travel with them.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./run.mjs";

const BUNDLED = ["@observablehq/plot", "@preact/signals", "fflate", "papaparse", "preact", "valibot", "xz-decompress"];

export function writeLicences() {
  const names = new Set(BUNDLED);
  const texts = [readFileSync(join(ROOT, "LICENSE"), "utf8")];
  for (const name of names) {
    const folder = join(ROOT, "node_modules", name);
    if (!existsSync(folder)) continue;
    const { version, license, dependencies = {} } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    Object.keys(dependencies).forEach((dependency) => names.add(dependency));
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    texts.push(`${name} ${version}\n\n${file ? readFileSync(join(folder, file), "utf8") : license}`);
  }
  writeFileSync(join(ROOT, "dist", "site", "licences.txt"), texts.join(`\n${"-".repeat(80)}\n`));
}
