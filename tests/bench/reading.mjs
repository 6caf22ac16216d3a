// Times `readTable` of the built package on generated CSV files. Run alone: node tests/bench/reading.mjs
import { execFileSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { peakMegabytes } from "./memory.mjs";

const THIS_FILE = fileURLToPath(import.meta.url);
const MEGABYTE = 2 ** 20;
const REPEATS = 3;

/** Ten columns of six-decimal numbers, and one of 50 labels. */
function writeCsv(path, megabytes) {
  const file = openSync(path, "w");
  let size = writeSync(file, "y,x1,x2,x3,x4,x5,x6,x7,x8,x9,group\n");
  for (let row = 0; size < megabytes * MEGABYTE;) {
    let block = "";
    for (const end = row + 500; row < end; row++) {
      const numbers = Array.from({ length: 10 }, (_, column) => (10 * Math.sin(row * 10 + column)).toFixed(6));
      block += `${numbers.join(",")},group ${row % 50}\n`;
    }
    size += writeSync(file, block);
  }
  closeSync(file);
}

async function readOnce(path) {
  const { readTable } = await import("manyreg");
  const bytes = readFileSync(path);
  const start = performance.now();
  const { rows } = await readTable(bytes);
  return { rows, seconds: (performance.now() - start) / 1000, peakMegabytes: peakMegabytes() };
}

/** For each size, the run with the median time. Each run has a process of its own, whose peak memory is reported. */
export function benchReading(sizes = [10, 100]) {
  const folder = mkdtempSync(join(tmpdir(), "manyreg-reading-"));
  const path = join(folder, "data.csv");
  try {
    return sizes.map((megabytes) => {
      writeCsv(path, megabytes);
      const runs = Array.from({ length: REPEATS }, () => JSON.parse(execFileSync(process.execPath, [THIS_FILE, path])));
      return { megabytes, ...runs.sort((a, b) => a.seconds - b.seconds)[(REPEATS - 1) / 2] };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

if (process.argv[1] === THIS_FILE) {
  if (process.argv[2]) console.log(JSON.stringify(await readOnce(process.argv[2])));
  else console.table(benchReading());
}
