// The formatters, the linters and the type checker.
import { spawn } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { configure, wasmOptions } from "./cmake.mjs";
import { outputOf, ROOT, run, say } from "./run.mjs";

function cppFiles(pattern) {
  return ["cpp", "tests"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name)),
  );
}

/** Prints what clang-tidy says only if it fails. */
function tidyFile(args) {
  return new Promise((resolve, reject) => {
    const child = spawn("clang-tidy", ["--quiet", ...args], { cwd: ROOT });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
    child.on("error", reject);
    child.on("close", (status) => {
      if (status !== 0) console.error(output);
      resolve(status === 0);
    });
  });
}

/** The bindings need Emscripten's headers. Everything else is checked as the native build compiles it. */
function tidyArguments() {
  const settings = ["-DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON"];
  const native = ["-p", configure("lint", { settings })];
  const emscriptenFlags = outputOf("em++", ["--cflags"]).split(/\s+/);
  const wasm = [
    "-p",
    configure("lint-wasm", { ...wasmOptions(), settings }),
    ...emscriptenFlags.map((flag) => `--extra-arg-before=${flag}`),
  ];
  return cppFiles(/\.cpp$/).map((file) => [...(file.includes("bindings") ? wasm : native), file]);
}

async function tidy() {
  const queue = tidyArguments();
  let passed = true;
  const worker = async () => {
    while (queue.length > 0) if (!(await tidyFile(queue.pop()))) passed = false;
  };
  await Promise.all(Array.from({ length: availableParallelism() }, worker));
  if (!passed) throw new Error("clang-tidy failed");
}

export function format() {
  run("clang-format", ["-i", ...cppFiles(/\.(cpp|h)$/)]);
  run("prettier", ["--write", "--log-level=warn", "."]);
}

export async function lint() {
  say("checking formats");
  run("clang-format", ["--dry-run", "--Werror", ...cppFiles(/\.(cpp|h)$/)]);
  run("prettier", ["--check", "--log-level=warn", "."]);
  say("running tsc and ESLint");
  run("tsc", ["-p", "web"]);
  run("eslint", ["-c", "web/tooling/eslint.config.mjs", "--max-warnings=0", "."]);
  say("running clang-tidy");
  await tidy();
}
