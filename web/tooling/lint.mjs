// The formatters, the linters and the type checker.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { launch, ROOT, run, say } from "./run.mjs";
import { tidy } from "./tidy.mjs";

export function cppFiles(pattern) {
  return ["cpp", "tests"].flatMap((folder) =>
    readdirSync(join(ROOT, folder), { recursive: true })
      .filter((name) => pattern.test(name))
      .map((name) => join(folder, name)),
  );
}

export function format() {
  run("clang-format", ["-i", ...cppFiles(/\.(cpp|h)$/)]);
  run("prettier", ["--write", "--log-level=warn", "."]);
}

async function check(command, args) {
  const { passed, output } = await launch(command, args);
  if (!passed) throw new Error(`${command} failed\n${output}`);
}

export async function lint() {
  say("running clang-format, Prettier, tsc, ESLint and dependency-cruiser");
  await Promise.all([
    check("clang-format", ["--dry-run", "--Werror", ...cppFiles(/\.(cpp|h)$/)]),
    check("prettier", ["--check", "--log-level=warn", "."]),
    check("tsc", ["-p", "web"]),
    check("eslint", ["-c", "web/tooling/eslint.config.mjs", "--max-warnings=0", "."]),
    check("depcruise", ["-c", "web/tooling/imports.config.mjs", "web"]),
  ]);
  say("running clang-tidy");
  await tidy(cppFiles(/\.cpp$/));
}
