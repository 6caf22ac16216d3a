// Installs what a task needs and the machine lacks: through apt where there is one, else by printing the command.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { outputOf, ROOT, run, say } from "./run.mjs";

const isPreparing = process.env.npm_lifecycle_event === "prepare";

const program =
  (...names) =>
  () =>
    names.some((name) => outputOf(name, ["--version"]) !== null);
const header = (path) => () =>
  ["/usr/include", "/usr/local/include", "/opt/homebrew/include"].some((folder) => existsSync(join(folder, path)));
const rPackage = (name) => () => outputOf("Rscript", ["-e", `library(${name})`]) !== null;
const debianPackage = (name) => () =>
  outputOf("dpkg-query", ["-W", "-f=${Status}", name])?.endsWith(" installed") ?? !hasApt();

const hasApt = program("apt-get");
const isUbuntu = () =>
  existsSync("/etc/os-release") && /^ID(_LIKE)?=.*ubuntu/m.test(readFileSync("/etc/os-release", "utf8"));

const CMAKE = [
  { present: program("cmake"), apt: "cmake", brew: "cmake" },
  { present: program("ninja"), apt: "ninja-build", brew: "ninja" },
  { present: header("eigen3/Eigen/Core"), apt: "libeigen3-dev", brew: "eigen" },
  { present: header("boost/math/special_functions/beta.hpp"), apt: "libboost-dev", brew: "boost" },
];
const NATIVE = [
  ...CMAKE,
  { present: program("c++"), apt: "g++", brew: "llvm" },
  { present: header("gtest/gtest.h"), apt: "libgtest-dev", brew: "googletest" },
];
const CHROMIUM = {
  present: () =>
    Boolean(process.env.CHROMIUM) ||
    program("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")(),
  apt: isUbuntu() ? "chromium-browser" : "chromium-headless-shell",
  brew: "chromium",
};

const R = [
  { present: program("Rscript"), apt: "r-base-core", brew: "r" },
  { present: rPackage("sandwich"), apt: "r-cran-sandwich", brew: "r" },
];

const NEEDS = {
  build: [
    ...CMAKE,
    { present: program("emcc"), apt: "emscripten", brew: "emscripten" },
    { present: program("xz"), apt: "xz-utils", brew: "xz" },
  ],
  native: NATIVE,
  chromium: [CHROMIUM],
  firefox: [
    { present: program("firefox-esr", "firefox"), apt: isUbuntu() ? "firefox" : "firefox-esr", brew: "firefox" },
  ],
  webkit: ["libwebkit2gtk-4.1-0", "xvfb", "xauth"].map((apt) => ({ present: debianPackage(apt), apt })),
  lint: [
    ...NATIVE,
    { present: program("clang-format"), apt: "clang-format", brew: "clang-format" },
    { present: program("clang-tidy"), apt: "clang-tidy", brew: "llvm" },
  ],
  fuzz: [
    ...NATIVE,
    { present: program("clang++"), apt: "clang", brew: "llvm" },
    { present: debianPackage("libclang-rt-dev"), apt: "libclang-rt-dev", brew: "llvm" },
  ],
  r: [
    ...R,
    { present: rPackage("clubSandwich"), apt: "r-cran-clubsandwich", brew: "r" },
    { present: rPackage("AER"), apt: "r-cran-aer", brew: "r" },
  ],
  bench: [
    CHROMIUM,
    ...R,
    { present: rPackage("Matrix"), apt: "r-cran-matrix", brew: "r" },
    { present: rPackage("data.table"), apt: "r-cran-data.table", brew: "r" },
    { present: debianPackage("libopenblas0-pthread"), apt: "libopenblas0-pthread", brew: "openblas" },
  ],
};

const missingFor = (tasks) => [...new Set(tasks.flatMap((task) => NEEDS[task]))].filter(({ present }) => !present());
const packageNames = (needs, manager) => [...new Set(needs.map((need) => need[manager]))];
const asRoot = () => (process.getuid() === 0 ? [] : ["sudo"]);

function missingToolsError(missing) {
  const apt = (words) => [...asRoot(), "apt-get", ...words].join(" ");
  const command = hasApt()
    ? `${apt(["update"])} && ${apt(["install", "--no-install-recommends", ...packageNames(missing, "apt")])}`
    : `brew install ${packageNames(missing, "brew").join(" ")}`;
  return new Error(`Some tools are missing. Install them with this command, and try again:\n\n  ${command}\n`);
}

function installSystemPackages(missing) {
  const names = packageNames(missing, "apt");
  say(`installing ${names.join(", ")} with ${[...asRoot(), "apt-get"].join(" ")}`);
  const [command, ...prefix] = [...asRoot(), "env", "DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"];
  const apt = (...args) => run(command, [...prefix, "-o", "DPkg::Lock::Timeout=300", ...args]);
  apt("update");
  apt("install", "-y", "--no-install-recommends", ...names);
}

/** The range in package.json's `engines`, which is that of the locked Vite. npm itself only warns. */
function requireNode() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 12) || major > 22) return;
  throw new Error(`Building needs Node 20.19 or a later 20, or Node 22.12 or later. This is ${process.version}.`);
}

/** npm has just installed the packages itself when it runs `prepare`. */
function installNodePackages() {
  const stamp = join(ROOT, "node_modules", ".manyreg-lock");
  const lock = join(ROOT, "package-lock.json");
  const installed = existsSync(join(ROOT, "node_modules", "vite"));
  if (installed && isPreparing) return;
  const wanted = createHash("sha256").update(readFileSync(lock)).digest("hex");
  if (installed && existsSync(stamp) && readFileSync(stamp, "utf8") === wanted) return;
  say("installing npm packages");
  run("npm", [
    installed ? "install" : "ci",
    "--ignore-scripts",
    "--include=dev",
    "--no-audit",
    "--no-fund",
    "--global=false",
    "--dry-run=false",
  ]);
  writeFileSync(stamp, wanted);
}

export function setUp(...tasks) {
  requireNode();
  const missing = missingFor(tasks);
  if (missing.length > 0) {
    // npm runs `prepare` inside someone else's `npm install`, and hides what it prints. It may not change the system.
    if (isPreparing || !hasApt()) throw missingToolsError(missing);
    installSystemPackages(missing);
  }
  installNodePackages();
}
