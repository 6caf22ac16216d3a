// Times `readTable` of the built package on generated files. Run alone: node tests/bench/reading.mjs [WORD]
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { peakMegabytes } from "./memory.mjs";
import { ODD_FILES, ORDINARY_FILES } from "./reading-files.mjs";

const THIS_FILE = fileURLToPath(import.meta.url);
const REPEATS = 3;

async function readOnce(path) {
  const { readTable } = await import("manyreg");
  const bytes = readFileSync(path);
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const outcome = await readTable(bytes).then(
    ({ rows, columns }) => ({ rows, columns: columns.length }),
    ({ code, message }) => ({ refused: code ?? message }),
  );
  const seconds = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(usage);
  return { ...outcome, seconds, processorSeconds: (user + system) / 1e6, peakMegabytes: peakMegabytes() };
}

/** For each file, the run with the median time. Each run has a process of its own, whose peak memory is reported. */
export function benchReading(files = Object.entries(ORDINARY_FILES)) {
  const folder = mkdtempSync(join(tmpdir(), "manyreg-reading-"));
  const path = join(folder, "data");
  try {
    return files.map(([file, make]) => {
      writeFileSync(path, make());
      const runOnce = () => JSON.parse(execFileSync(process.execPath, [THIS_FILE, "--once", path]));
      const runs = Array.from({ length: REPEATS }, runOnce).sort((a, b) => a.seconds - b.seconds);
      return { file, megabytes: Number((statSync(path).size / 2 ** 20).toFixed(3)), ...runs[(REPEATS - 1) / 2] };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === THIS_FILE) {
  const [word = "", path] = process.argv.slice(2);
  const files = Object.entries({ ...ORDINARY_FILES, ...ODD_FILES }).filter(([name]) => name.includes(word));
  if (word === "--once") console.log(JSON.stringify(await readOnce(path)));
  else console.table(benchReading(files));
}
