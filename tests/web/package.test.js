// Installs the packed package outside the checkout, and uses it as a user would.
import { execSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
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
const cli = join(project, "node_modules", "manyreg", "dist", "cli.js");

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

test("it can be imported, and lets Node exit", () => {
  const [, , model, , hypothesis] = YEAR_EFFECTS;
  const program = `
    import { readFileSync } from "node:fs";
    import { analyze, readTable } from "manyreg";
    const table = await readTable(readFileSync(${JSON.stringify(GRUNFELD)}));
    console.log((await analyze(table, ${JSON.stringify({ model, hypothesis, tests: ["f"] })})).tests[0].pValue);`;
  writeFileSync(join(project, "use.mjs"), program);
  expect(Number(runCli(join(project, "use.mjs"), []).stdout)).toBeCloseTo(YEAR_EFFECTS_P, 10);
});

// An @ts-expect-error line is itself an error if the declarations let the mistake through.
const CONSUMER = `
  import { analyze, InputError, readTable, simulate, type Report } from "manyreg";

  export async function use(file: Blob): Promise<(number | string | null | undefined)[]> {
    const table = await readTable(file, { decimal: "," });
    const spec = { model: "y ~ x", hypothesis: "x" };
    const report: Report = await analyze(
      table,
      { ...spec, tests: ["f", { method: "wild", weights: "webb" }], intervals: [{ of: "x", method: "wild-inversion" }] },
      { signal: AbortSignal.abort(), onProgress: ({ fraction }) => fraction.toFixed() },
    );
    const { tests } = await simulate({ n: 20, m: 5, r: 2, errors: "t5" });
    // @ts-expect-error
    await analyze(table, { ...spec, tests: ["wold"] });
    // @ts-expect-error
    await readTable(file, { decimal: ";" });
    // @ts-expect-error
    const neverNull: number = report.tests[0].pValue;
    return [neverNull, tests[0].rejectionRate, new InputError("code", "message").code];
  }`;

test.each([
  ["nodenext", "nodenext"],
  ["esnext", "bundler"],
])("its declarations serve strict TypeScript, with module %s and resolution %s", (module, moduleResolution) => {
  const compilerOptions = { strict: true, noEmit: true, target: "es2022", types: [], module, moduleResolution };
  writeFileSync(join(project, "use.mts"), CONSUMER);
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["use.mts"] }));
  const compiled = runCli(inRepository("node_modules/typescript/bin/tsc"), ["-p", project]);
  expect(compiled).toMatchObject({ stdout: "", status: 0 });
});
