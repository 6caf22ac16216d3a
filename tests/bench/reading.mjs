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
  const before = peakMegabytes();
  const bytes = readFileSync(path);
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const outcome = await readTable(bytes, { transfer: true }).then(
    ({ rows, columns }) => ({ rows, columns: columns.length }),
    ({ code, message }) => ({ refused: code ?? message }),
  );
  const seconds = (performance.now() - start) / 1000;
  const { user, system } = process.cpuUsage(usage);
  return { ...outcome, seconds, processorSeconds: (user + system) / 1e6, addedMegabytes: peakMegabytes() - before };
}

/**
 * For each file, the run with the median time. Each run has a process of its own, and its memory is what the file and
 * its reading add to that process's peak. `timePeer` gives another reader's seconds on a CSV file.
 */
export function benchReading({ files = Object.entries(ORDINARY_FILES), timePeer } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "manyreg-reading-"));
  const path = join(folder, "data");
  try {
    return files.map(([file, make]) => {
      writeFileSync(path, make());
      const runOnce = () => JSON.parse(execFileSync(process.execPath, [THIS_FILE, "--once", path]));
      const runs = Array.from({ length: REPEATS }, runOnce).sort((a, b) => a.seconds - b.seconds);
      const peer = timePeer && file.startsWith("CSV") && { peerSeconds: timePeer(path) };
      const megabytes = Number((statSync(path).size / 2 ** 20).toFixed(3));
      return { file, megabytes, ...runs[(REPEATS - 1) / 2], ...peer };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === THIS_FILE) {
  const [word = "", path] = process.argv.slice(2);
  const files = Object.entries({ ...ORDINARY_FILES, ...ODD_FILES }).filter(([name]) => name.includes(word));
  if (word === "--once") console.log(JSON.stringify(await readOnce(path)));
  else console.table(benchReading({ files }));
}
