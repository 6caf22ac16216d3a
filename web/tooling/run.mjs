// Runs programs from the project's root, with npm's local tools on the path.
import { spawnSync } from "node:child_process";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

function spawn(command, args, { env, ...options }) {
  const PATH = join(ROOT, "node_modules", ".bin") + delimiter + process.env.PATH;
  const shell = process.platform === "win32"; // npm's and Emscripten's tools are batch files there
  return spawnSync(command, args, { cwd: ROOT, shell, env: { ...process.env, PATH, ...env }, ...options });
}

/** Throws if the program fails. Its output goes to standard error, which keeps that of `npm pack` clean. */
export function run(command, args = [], options = {}) {
  const { status, error } = spawn(command, args, { stdio: ["inherit", 2, 2], ...options });
  if (status !== 0) throw new Error(`${command} failed${error ? `: ${error.message}` : ""}`);
}

/** What the program prints, or null if it is missing or fails. */
export function outputOf(command, args = [], options = {}) {
  const { status, stdout } = spawn(command, args, { encoding: "utf8", maxBuffer: 1 << 28, ...options });
  return status === 0 ? stdout.trim() : null;
}

export const say = (message) => console.error(`manyreg: ${message}`);
