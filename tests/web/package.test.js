// Installs the packed package outside the checkout, and uses it as a user would.
import { execSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import {
  GRUNFELD,
  inRepository,
  runCli,
  scratchFolder,
  startServing,
  YEAR_EFFECTS,
  YEAR_EFFECTS_P,
} from "./cli-helpers.js";

const staging = scratchFolder();
const project = scratchFolder();
const installed = join(project, "node_modules", "manyreg");
const cli = join(installed, "dist", "cli.js");

// npm passes its own settings to scripts, the checkout's path among them.
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_/i.test(name)));
const npm = (command, cwd) => execSync(`npm ${command}`, { cwd, env, encoding: "utf8", stdio: "pipe" });

beforeAll(() => {
  // Packed from a copy without its scripts: npm 10 runs `prepare`, a whole build, even with --ignore-scripts.
  const manifest = JSON.parse(readFileSync(inRepository("package.json")));
  for (const path of manifest.files) cpSync(inRepository(path), join(staging, path), { recursive: true });
  writeFileSync(join(staging, "package.json"), JSON.stringify({ ...manifest, scripts: {} }));
  npm("pack", staging);
  const tarball = readdirSync(staging).find((name) => name.endsWith(".tgz"));
  writeFileSync(join(project, "package.json"), "{}");
  npm(`install --offline --no-audit --no-fund "${join(staging, tarball)}"`, project);
});

test("its command runs a test", () => {
  const flags = YEAR_EFFECTS.map((word) => `"${word}"`).join(" ");
  const report = JSON.parse(npm(`exec --offline -- manyreg test ${flags} --method f --json`, project));
  expect(report.tests[0].pValue).toBeCloseTo(YEAR_EFFECTS_P, 10);
});

test("its command serves the page and the page's script", async () => {
  const address = await startServing(cli);
  const page = await (await fetch(address)).text();
  const script = await fetch(new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], address));
  expect([script.status, script.headers.get("content-type")]).toEqual([200, "text/javascript; charset=utf-8"]);
});

test("it can be imported, has type declarations, and lets Node exit", () => {
  const [, , model, , hypothesis] = YEAR_EFFECTS;
  const program = `
    import { readFileSync } from "node:fs";
    import { analyze, readTable } from "manyreg";
    const table = await readTable(readFileSync(${JSON.stringify(GRUNFELD)}));
    console.log((await analyze(table, ${JSON.stringify({ model, hypothesis, tests: ["f"] })})).tests[0].pValue);`;
  writeFileSync(join(project, "use.mjs"), program);
  expect(Number(runCli(join(project, "use.mjs"), []).stdout)).toBeCloseTo(YEAR_EFFECTS_P, 10);
  const { types } = JSON.parse(readFileSync(join(installed, "package.json")));
  expect(existsSync(join(installed, types))).toBe(true);
});
