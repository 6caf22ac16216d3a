// clang-tidy. It spends nearly all of its time walking Eigen and the standard library, once for each file that it is
// given, so the files are joined into a few long ones. Every file gets the same checks as it would alone.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { configure, wasmOptions } from "./cmake.mjs";
import { launch, outputOf, ROOT } from "./run.mjs";

const FOLDER = join(ROOT, "build", "tidy");
const settings = ["-DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON"];

/** Only the bindings need Emscripten's headers. Everything else is checked as the native build compiles it. */
function compilerFlags(file) {
  const isWasm = file.includes("bindings");
  const build = isWasm ? configure("lint-wasm", { ...wasmOptions(), settings }) : configure("lint", { settings });
  const { command } = JSON.parse(readFileSync(join(ROOT, build, "compile_commands.json"), "utf8"))[0];
  const words = command.match(/(?:[^\s"]|"[^"]*")+/g).map((word) => word.replaceAll('"', ""));
  return [...(isWasm ? outputOf("em++", ["--cflags"]).split(/\s+/) : []), ...words.slice(1, words.indexOf("-o"))];
}

/** Joins the files into one. `placeOf` turns a line of that into the file and the line that it came from. */
function joinFiles(files, name) {
  const path = join(FOLDER, `${name}.cpp`);
  const places = [];
  const texts = files.map((file) => {
    const text = readFileSync(join(ROOT, file), "utf8");
    places.push(...text.split("\n").map((_, at) => ({ file, line: at + 1 })));
    return text;
  });
  writeFileSync(path, texts.join("\n"));
  return { path, placeOf: (line) => places[line - 1] };
}

/** Gives what clang-tidy says, in terms of the files' own lines, and the files that it could not compile. */
async function runJoined({ files, name, flags }, options = []) {
  const { path, placeOf } = joinFiles(files, name);
  const folders = [...new Set(files.map(dirname))].flatMap((folder) => ["-iquote", folder]);
  const args = ["--quiet", ...options, path, "--", ...flags, ...folders, "-ferror-limit=0"];
  const { passed, output } = await launch("clang-tidy", args);
  const [first, ...rest] = output.split(`${path}:`);
  const messages = rest.map((text) => ({ ...placeOf(parseInt(text)), text: text.replace(/^\d+/, "") }));
  return {
    passed,
    output: first + messages.map(({ file, line, text }) => `${file}:${line}${text}`).join(""),
    broken: messages.filter(({ text }) => /^:\d+: error:/.test(text)).map(({ file }) => file),
  };
}

/** Two files may use one private name. The later of them does not compile when joined, and goes to another batch. */
async function checkBatch(batch) {
  let { files } = batch;
  while (files.length > 1) {
    // It needs one check in order to run, and this one has no work to do on C++.
    const { passed, broken } = await runJoined({ ...batch, files }, ["--checks=-*,objc-missing-hash"]);
    if (passed) break;
    const sound = files.filter((file, at) => at === 0 || !broken.includes(file));
    files = sound.length < files.length ? sound : files.slice(0, files.length >> 1);
  }
  const { passed, output } = await runJoined({ ...batch, files });
  if (!passed) console.error(output);
  const left = batch.files.filter((file) => !files.includes(file));
  return (left.length === 0 || (await checkBatch({ ...batch, files: left }))) && passed;
}

/** The bindings, the tests, and the rest of the core in as many parts as there are processors. */
function batchesOf(files) {
  const [bindings, tests] = [/bindings/, /^tests/].map((pattern) => files.filter((file) => pattern.test(file)));
  const core = files.filter((file) => !bindings.includes(file) && !tests.includes(file));
  const size = Math.max(10, Math.ceil(core.length / availableParallelism()));
  const parts = Array.from({ length: Math.ceil(core.length / size) }, (_, at) =>
    core.slice(at * size, (at + 1) * size),
  );
  return [bindings, tests, ...parts]
    .filter((batch) => batch.length > 0)
    .map((batch, at) => ({ files: batch, name: `batch-${at + 1}`, flags: compilerFlags(batch[0]) }));
}

/** Checks these source files, and the project's headers that they include. */
export async function tidy(files) {
  mkdirSync(FOLDER, { recursive: true });
  const paths = files.map((file) => relative(ROOT, resolve(ROOT, file))).sort();
  const verdicts = await Promise.all(batchesOf(paths).map(checkBatch));
  if (verdicts.includes(false)) throw new Error("clang-tidy failed");
}
