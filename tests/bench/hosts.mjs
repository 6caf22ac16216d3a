// Where a workload is timed: a Node process of its own, Chromium, native R, and webR.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { ROOT, run } from "../../web/tooling/run.mjs";
import { findChromium } from "../browser/chromium.js";
import { startServer } from "../browser/server.js";
import { median } from "./workloads.mjs";

const ONE_WORKLOAD = fileURLToPath(new URL("one-workload.mjs", import.meta.url));
const sourceOf = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
const PEER_REPEATS = 3;
const DATA = join(ROOT, "build", "bench");

/** Seconds, and the peak resident memory of the whole process, its workers and the table included. */
export function inNode(workload, options = {}) {
  mkdirSync(DATA, { recursive: true });
  return JSON.parse(execFileSync(process.execPath, [ONE_WORKLOAD, JSON.stringify([workload, options])], { cwd: DATA }));
}

export async function inChromium(workloads) {
  const server = await startServer({ folder: join(ROOT, "dist") });
  server.pages.set("index.html", "<!doctype html><title>Benchmark</title>");
  server.pages.set("workloads.js", sourceOf("workloads.mjs"));
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const times = [];
    for (const workload of workloads) {
      const page = await browser.newPage();
      await page.goto(server.url);
      const time = async (one) => (await import("./workloads.js")).timeWorkload(await import("./index.js"), null, one);
      times.push(await page.evaluate(time, workload));
      await page.close();
    }
    return { times, version: browser.version() };
  } finally {
    await browser.close();
    server.close();
  }
}

export function evaluateInR(expression) {
  const code = `source("baseline.R"); source("peers.R"); set.seed(1); cat(${expression})`;
  return execFileSync("Rscript", ["-e", code], { cwd: join(ROOT, "tests", "bench"), encoding: "utf8" });
}

export const inR = (call, repeats = PEER_REPEATS) => Number(evaluateInR(`median(replicate(${repeats}, ${call}))`));

/** The peer's name, and its seconds by workload. It also writes the files that those workloads read. */
export function effectsInR() {
  mkdirSync(DATA, { recursive: true });
  const printed = execFileSync("Rscript", [join(ROOT, "tests", "bench", "effects.R"), DATA], { encoding: "utf8" });
  return Object.fromEntries(
    [...printed.matchAll(/^(\w+) (\S+)/gm)].map(([, name, time]) => [name, name === "peer" ? time : Number(time)]),
  );
}

/** webR is large and nothing else needs it, so it is installed here, outside the project's packages. */
export async function inWebR(calls) {
  const folder = join(ROOT, "build", "webr");
  if (!existsSync(join(folder, "node_modules", "webr"))) {
    mkdirSync(folder, { recursive: true });
    run("npm", ["install", "--prefix", folder, "--no-audit", "--no-fund", "--ignore-scripts", "webr@0.6.0", "ws@8"]);
  }
  const { WebR } = createRequire(join(folder, "index.js"))("webr");
  const webR = new WebR();
  await webR.init();
  await webR.evalRVoid(sourceOf("baseline.R"));
  const seconds = [];
  for (const call of calls) {
    const times = [];
    while (times.length < PEER_REPEATS) times.push(await webR.evalRNumber(call));
    seconds.push(median(times));
  }
  webR.close();
  return seconds;
}
