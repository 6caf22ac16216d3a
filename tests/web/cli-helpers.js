import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, onTestFinished } from "vitest";

export const inRepository = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const GRUNFELD = inRepository("public/examples/grunfeld.csv");
export const YEAR_EFFECTS = [
  GRUNFELD,
  "--model",
  "invest ~ value + capital + firm + factor(year)",
  "--hypothesis",
  "factor(year)",
];
// R 4.2.2: anova(lm(invest ~ value + capital + firm, d), lm(invest ~ value + capital + firm + factor(year), d))
export const YEAR_EFFECTS_P = 0.138006550351;

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "manyreg-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const runCli = (cli, args, options) =>
  spawnSync(process.execPath, [cli, ...args], { encoding: "utf8", ...options });

/** Serves until the test ends, and gives the address. */
export async function startServing(cli) {
  const child = spawn(process.execPath, [cli, "--port", "0"]);
  onTestFinished(() => void child.kill());
  const [line] = await once(child.stdout, "data");
  return new URL(/http:\S+/.exec(line)[0]);
}
