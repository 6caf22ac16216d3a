// What the npm scripts do. Each task first installs whatever it needs, so it imports npm packages only after that.
import { cpSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildFuzzer, buildNativeTests, buildWasm } from "./cmake.mjs";
import { writeLicences } from "./licences.mjs";
import { format, lint } from "./lint.mjs";
import { ROOT, run, say } from "./run.mjs";
import { setUp } from "./setup.mjs";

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
  async test(args) {
    setUp("build", "test");
    await build();
    run(buildNativeTests(), ["--gtest_brief=1"]);
    run("vitest", ["run", "-c", "tests/vitest.config.mjs", ...args]);
  },
  async lint() {
    setUp("build", "lint");
    await lint();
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
