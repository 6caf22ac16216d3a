// Runs programs from the project's root, with npm's local tools on the path.
import { spawn, spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

function inProject({ env, ...options }) {
  const PATH = join(ROOT, "node_modules", ".bin") + delimiter + process.env.PATH;
  const shell = process.platform === "win32"; // npm's and Emscripten's tools are batch files there
  return { cwd: ROOT, shell, env: { ...process.env, PATH, ...env }, ...options };
}

/** Throws if the program fails. Its output goes to standard error, which keeps that of `npm pack` clean. */
export function run(command, args = [], options = {}) {
  const { status, error } = spawnSync(command, args, inProject({ stdio: ["inherit", 2, 2], ...options }));
  if (status !== 0) throw new Error(`${command} failed${error ? `: ${error.message}` : ""}`);
}

/** What the program prints, or null if it is missing or fails. */
export function outputOf(command, args = [], options = {}) {
  const { status, stdout } = spawnSync(command, args, inProject({ encoding: "utf8", maxBuffer: 1 << 28, ...options }));
  return status === 0 ? stdout.trim() : null;
}

/** Runs a program while others run. Resolves to whether it passed, and to all that it printed unless `stdio` is set. */
export function launch(command, args = [], options = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(command, args, inProject({ stdio: ["ignore", "pipe", "pipe"], ...options }));
    let output = "";
    for (const stream of [child.stdout, child.stderr])
      stream?.setEncoding("utf8").on("data", (text) => (output += text));
    child.on("error", reject);
    child.on("close", (status) => resolve({ passed: status === 0, output }));
  });
}

export const say = (message) => console.error(`manyreg: ${message}`);
