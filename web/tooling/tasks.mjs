// What the npm scripts do. Each task first installs whatever it needs, so it imports npm packages only after that.
import { cpSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildFuzzer, buildNativeTests, buildWasm } from "./cmake.mjs";
import { writeLicences } from "./licences.mjs";
import { cppFiles, format, lint } from "./lint.mjs";
import { launch, outputOf, ROOT, run, say } from "./run.mjs";
import { setUp } from "./setup.mjs";
import { tidy } from "./tidy.mjs";

const node = (...args) => run(process.execPath, args, { stdio: "inherit" });

/** When the file, or anything in the folder, last changed. */
function changedAt(path) {
  const status = statSync(path);
  const inside = status.isDirectory() ? readdirSync(path).map((name) => changedAt(join(path, name))) : [];
  return Math.max(status.mtimeMs, ...inside);
}

async function build() {
  setUp("build");
  buildWasm();
  const stamp = join(ROOT, "build", "bundled");
  const sources = ["web", "public", "package.json", "package-lock.json", "build/wasm/core.wasm"].map((path) =>
    join(ROOT, path),
  );
  const isBuilt = existsSync(stamp) && existsSync(join(ROOT, "dist", "site"));
  if (isBuilt && Math.max(...sources.filter(existsSync).map(changedAt)) < changedAt(stamp)) return;
  say("bundling the package and the site");
  const { buildPackage } = await import("./package.mjs");
  const { buildSite } = await import("./site.mjs");
  await buildPackage();
  await buildSite();
  writeLicences();
  writeFileSync(stamp, "");
}

const TASKS = {
  build,
  async start(args) {
    await build();
    node("dist/cli.js", ...args);
  },
  async dev() {
    setUp("build");
    buildWasm();
    const { serveSources } = await import("./dev.mjs");
    await serveSources();
  },
  /** The browser tests spend much of their time waiting, and the compiler uses that time. */
  async test(args) {
    setUp("build", "native", "chromium");
    await build();
    const self = "web/tooling/tasks.mjs";
    const [cpp, web] = await Promise.all([
      launch(process.execPath, [self, "test:cpp"]),
      launch(process.execPath, [self, "test:web", ...args], { stdio: "inherit" }).finally(() =>
        say("waiting for the C++ tests"),
      ),
    ]);
    console.error(cpp.output);
    if (!cpp.passed || !web.passed) throw new Error(`The ${cpp.passed ? "web" : "C++"} tests failed.`);
  },
  "test:cpp"(patterns) {
    setUp("native");
    const tests = buildNativeTests();
    const filter = `--gtest_filter=${patterns.map((pattern) => `*${pattern}*`).join(":") || "*"}`;
    // GoogleTest passes when its filter matches nothing.
    if (outputOf(tests, [filter, "--gtest_list_tests"])?.includes("\n  ") === false)
      throw new Error(`No C++ test has a name with "${patterns.join('" or "')}" in it.`);
    run(tests, [filter, "--gtest_brief=1"]);
  },
  async "test:web"(args) {
    setUp("chromium");
    await build();
    run("vitest", ["run", "-c", "tests/vitest.config.mjs", ...args]);
  },
  async "test:browsers"(chosen) {
    const known = process.platform === "linux" ? ["firefox", "webkit"] : ["firefox"];
    if (!chosen.every((name) => known.includes(name))) throw new Error(`Choose among: ${known.join(", ")}.`);
    const browsers = chosen.length > 0 ? chosen : known;
    setUp(...browsers);
    await build();
    node("tests/other-browsers/run.mjs", ...browsers);
  },
  async lint() {
    setUp("build", "lint");
    await lint();
  },
  async tidy(files) {
    setUp("build", "lint");
    await tidy(files.length > 0 ? files : cppFiles(/\.cpp$/));
  },
  format() {
    setUp("lint");
    format();
  },
  async bench(args) {
    setUp("build", "bench");
    await build();
    node("tests/bench/run.mjs", ...args);
  },
  async validate(args) {
    await build();
    node("tests/validation/run.mjs", ...args);
  },
  async "validate:r"(args) {
    setUp("build", "r");
    await build();
    node("tests/validation/r-export.mjs", ...args);
  },
  async "size-and-power"(args) {
    await build();
    node("tests/validation/leading-test.mjs", ...args);
  },
  async placebo(args) {
    await build();
    node("tests/validation/placebo.mjs", ...args);
  },
  fuzz([seconds = "600"]) {
    setUp("fuzz");
    const fuzzer = buildFuzzer();
    const corpus = join(ROOT, "build", "fuzz", "corpus");
    mkdirSync(corpus, { recursive: true });
    cpSync(join(ROOT, "tests", "cpp", "fuzz-seeds"), corpus, { recursive: true });
    run(fuzzer, [corpus, `-max_total_time=${seconds}`, "-timeout=20", "-max_len=400", "-artifact_prefix=build/fuzz/"]);
  },
};

const [task, ...args] = process.argv.slice(2);
try {
  await TASKS[task](args);
} catch (error) {
  say(error.message);
  process.exitCode = 1;
}
