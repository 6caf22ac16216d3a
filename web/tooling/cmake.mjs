// The C++ builds, each in its own folder under build/. Ninja makes them incremental.
import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { launch, outputOf, ROOT, run } from "./run.mjs";

/** Debian's Emscripten needs Debian's acorn, which another Node does not find by itself. */
export function emscriptenEnv() {
  const acorn = outputOf("dpkg", ["-L", "node-acorn"])
    ?.split("\n")
    .find((path) => path.endsWith("/acorn/package.json"));
  return acorn ? { NODE_PATH: [dirname(dirname(acorn)), process.env.NODE_PATH].filter(Boolean).join(delimiter) } : {};
}

export function configure(name, { wrapper = [], settings = [], env } = {}) {
  const folder = join("build", name);
  const [command, ...args] = [
    ...wrapper,
    "cmake",
    "-G",
    "Ninja",
    "-S",
    ".",
    "-B",
    folder,
    "--log-level=WARNING",
    ...settings,
  ];
  if (!existsSync(join(ROOT, folder, "build.ninja"))) run(command, args, { env });
  return folder;
}

const buildArguments = (folder, target) => [
  "--build",
  folder,
  "--target",
  target,
  "--parallel",
  String(availableParallelism()),
];

function build(name, target, options = {}) {
  const folder = configure(name, options);
  run("cmake", buildArguments(folder, target), { env: options.env });
  return join(ROOT, folder);
}

export const wasmOptions = () => ({ wrapper: ["emcmake"], env: emscriptenEnv() });

export const buildWasm = () => build("wasm", "core", wasmOptions());

/** After `buildWasm`, builds again without holding up the caller. */
export const rebuildWasm = () =>
  launch("cmake", buildArguments(join("build", "wasm"), "core"), { env: emscriptenEnv() });

export const buildNativeTests = () => join(build("native", "core_tests"), "tests", "cpp", "core_tests");

export function buildFuzzer() {
  const settings = ["-DMANYREG_FUZZ=ON", "-DCMAKE_CXX_COMPILER=clang++"];
  return join(build("fuzz", "parser_fuzzer", { settings }), "tests", "cpp", "parser_fuzzer");
}
