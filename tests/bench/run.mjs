// Prints the figures of web/docs/performance.md. Name sections to run only those: npm run bench -- draws scaling
import { readFileSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { join } from "node:path";
import { analyze, checkDesign, createCache, DEFAULT_TESTS, simulate } from "manyreg";
import { emscriptenEnv } from "../../web/tooling/cmake.mjs";
import { ROOT, run } from "../../web/tooling/run.mjs";
import { effectsInR, evaluateInR, inChromium, inNode, inR, inWebR } from "./hosts.mjs";
import { benchReading } from "./reading.mjs";
import { BASELINE, EFFECTS, median, problemOf, secondsOf, warmSeconds, WORKLOADS } from "./workloads.mjs";

const time = (seconds) => `${Number(seconds.toPrecision(3))} s`;
const ratio = (slow, fast) => (slow / fast).toFixed(1);
const size = (megabytes) => `${Math.round(megabytes)} MB`;

function printTable(head, rows) {
  console.log([head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n") + "\n");
}

const withFirst = ({ seconds, first }) => `${time(seconds)} (${time(first)})`;

/** Floating-point operations in a second, on one core. */
async function simdPeak() {
  const file = join(ROOT, "build", "simd_peak.wasm");
  const flags = ["-O3", "-msimd128", "-Icpp", "--no-entry", "-sEXPORTED_FUNCTIONS=_spin"];
  run("em++", [...flags, "tests/bench/simd_peak.cpp", "-o", file], { env: emscriptenEnv() });
  const { spin } = (await WebAssembly.instantiate(readFileSync(file))).instance.exports;
  return (24 * 1e8) / (await warmSeconds(() => spin(1e8, -1, 0.5)));
}

/** The draws alone, on one worker and on two in turn: the fit is cached, and each run has a new seed. */
async function timeDraws(workload) {
  const { table, spec } = problemOf(workload);
  const cache = createCache();
  const times = [[], []];
  for (let seed = 0; seed < 26; seed++) {
    const workers = 1 + (seed % 2);
    times[workers - 1].push(await secondsOf(() => analyze(table, { ...spec, seed }, { cache, workers })));
  }
  return times.map((runs) => median(runs.slice(2)));
}

// The operations in one draw's matrix products, or table sums. Conjugate gradients take a varying number of steps.
const OPERATIONS = {
  textbook: ({ n, m }) => (n / 4) * (2 * m - 1),
  tall: ({ n, m, r }) => 2 * n * (m + (m - r) + (r * (r + 1)) / 2),
  many_residual: ({ n, m }) => 2 * n * m,
};

const SECTIONS = {
  async peers() {
    const calls = BASELINE.map((name) => `time_workload("${name}")`);
    const webR = await inWebR(calls);
    const browser = await inChromium(BASELINE.map((name) => WORKLOADS[name]));
    const rows = BASELINE.map((name, place) => {
      const [node, r, chromium] = [inNode(WORKLOADS[name]), inR(calls[place]), browser.times[place]];
      const ratios = (peer) => `${ratio(peer, node.seconds)}, ${ratio(peer, chromium.seconds)}`;
      const times = [withFirst(node), withFirst(chromium), time(r), time(webR[place])];
      return [name, ...times, ratios(r), ratios(webR[place]), size(node.megabytes)];
    });
    console.log(`Chromium ${browser.version}; ${evaluateInR("R.version.string, extSoftVersion()[['BLAS']]")}\n`);
    printTable(["Workload", "Node", "Chromium", "R", "webR", "Times R", "Times webR", "Peak memory"], rows);
  },

  async effects() {
    const r = effectsInR();
    const rows = Object.entries(EFFECTS).map(([name, workload]) => {
      const [node, peer] = [inNode(workload, { repeats: 3 }), r[workload.peer ?? name]];
      return [
        name,
        withFirst(node),
        ...(peer ? [time(peer), String(Number((peer / node.seconds).toPrecision(2)))] : ["–", "–"]),
        size(node.megabytes),
      ];
    });
    printTable(["Workload", "Node", r.peer, "Times as fast", "Peak memory"], rows);
  },

  async intervals() {
    const rows = [];
    for (const [n, m, clusters, draws] of [
      [1000, 10, undefined, 99_999],
      [100_000, 20, undefined, 999],
      [10_000, 20, 100, 99_999],
      [100_000, 20, 1000, 9999],
      [1_000_000, 10, 50, 9999],
    ]) {
      const { table, spec } = problemOf({ n, m, r: 1, clusters, draws, tests: ["wild"] });
      const intervals = [{ of: spec.hypothesis, method: "wild-inversion" }];
      const alone = await warmSeconds(() => analyze(table, spec), 5);
      const both = await warmSeconds(() => analyze(table, { ...spec, intervals }), 5);
      rows.push([n, m, clusters ?? "None", draws, time(alone), time(both), ratio(both, alone)]);
    }
    printTable(["Rows", "Coefficients", "Clusters", "Draws", "wild", "With its interval", "Ratio"], rows);
  },

  async others() {
    const experiment = { n: 100, m: 50, r: 30, tests: ["residual"], samples: 10_000, draws: 499 };
    const pairs = [
      ["textbook; R's vcovBS", inNode(WORKLOADS.textbook).seconds, inR("time_vcovBS()", 1)],
      ["cluster; R's batched scores", inNode(WORKLOADS.cluster).seconds, inR("time_cluster()", 7)],
      ["A row of Richard's table 2", await warmSeconds(() => simulate(experiment), 1), inR("time_table_row()", 1)],
    ];
    const rows = pairs.map(([name, ours, theirs]) => [name, time(ours), time(theirs), ratio(theirs, ours)]);
    printTable(["Workload and peer", "Node", "R", "Times R"], rows);
    const unrivalled = ["leave_out", "many", "many_centred"].map((name) => [name, withFirst(inNode(WORKLOADS[name]))]);
    printTable(["Workload", "Node"], unrivalled);
  },

  async draws() {
    const peak = await simdPeak();
    const rows = [];
    for (const name of BASELINE) {
      const workload = WORKLOADS[name];
      const [one, two] = await timeDraws(workload);
      const rate = (OPERATIONS[name]?.(workload) * workload.draws) / one;
      rows.push([name, time(one), time(two), ratio(one, two), rate ? `${Math.round((100 * rate) / peak)}%` : "–"]);
    }
    printTable(["Draws of", "One worker", "Two", "Ratio", `Share of ${(peak / 1e9).toFixed(1)} GFLOP/s`], rows);
  },

  async scaling() {
    const sizes = [10_000, 100_000, 1_000_000];
    const problems = sizes.map((n) => problemOf({ n, m: 10, r: 3, draws: 480 }));
    const rows = [];
    for (const test of ["f", "robust", "residual", "wild", "wild-centred"]) {
      const times = [];
      for (const { table, spec } of problems) {
        times.push(await warmSeconds(() => analyze(table, { ...spec, tests: [test] }), 5));
      }
      rows.push([test, ...times.map(time), `${ratio(times[1], times[0])}, ${ratio(times[2], times[1])}`]);
    }
    printTable(["Test", ...sizes.map((n) => `${n.toLocaleString("en-US")} rows`), "Ratios"], rows);
  },

  memory() {
    const peakAt = (draws) => inNode({ ...WORKLOADS.textbook, draws }, { repeats: 1 }).megabytes;
    const [few, many] = [peakAt(10_000), peakAt(10_000_000)];
    const bytes = ((many - few) * 2 ** 20) / 1e7;
    console.log(
      `textbook: ${size(few)} at 10,000 draws, ${size(many)} at 10 million: ${bytes.toFixed(0)} bytes each\n`,
    );
  },

  async responsiveness() {
    const { table, spec } = problemOf({ n: 88, m: 68, r: 64, tests: [...DEFAULT_TESTS, "leave-out"] });
    let first;
    const start = performance.now();
    const onProgress = ({ partial }) => partial?.samples >= 300 && (first ??= (performance.now() - start) / 1000);
    const all = await secondsOf(() => checkDesign(table, spec, { onProgress }));
    console.log(`Design check at n = 88, m = 68, r = 64: 300 samples after ${time(first)}, all after ${time(all)}\n`);

    const tall = problemOf({ ...WORKLOADS.tall, draws: 1e6 });
    const delays = [];
    while (delays.length < 5) {
      const controller = new AbortController();
      const ended = analyze(tall.table, tall.spec, { signal: controller.signal }).catch(() => undefined);
      await new Promise((resolve) => setTimeout(resolve, 1000));
      delays.push(await secondsOf(() => (controller.abort(), ended)));
    }
    console.log(`Cancelling tall: ${time(median(delays))}\n`);
  },

  reading() {
    const timePeer = (path) => inR(`system.time(data.table::fread(${JSON.stringify(path)}, nThread = 2))[["elapsed"]]`);
    const rows = benchReading({ timePeer }).map(({ file, megabytes, seconds, peerSeconds, addedMegabytes }) => [
      file,
      size(megabytes),
      time(seconds),
      ...(peerSeconds ? [time(peerSeconds), ratio(seconds, peerSeconds)] : ["–", "–"]),
      size(addedMegabytes),
      ratio(addedMegabytes, megabytes),
    ]);
    printTable(["File", "Size", "Time", "fread", "Times fread's", "Added memory", "Times the size"], rows);
  },
};

console.log(`${cpus()[0].model}, ${availableParallelism()} cores; Node ${process.versions.node}\n`);
const asked = process.argv.slice(2);
for (const name of asked.length > 0 ? asked : Object.keys(SECTIONS)) {
  if (!Object.hasOwn(SECTIONS, name)) throw new Error(`The sections are ${Object.keys(SECTIONS).join(", ")}.`);
  await SECTIONS[name]();
}
