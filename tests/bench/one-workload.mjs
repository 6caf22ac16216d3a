// Times one workload in a process that loads nothing else, so that its peak memory is manyreg's.
import { readFileSync } from "node:fs";
import * as manyreg from "manyreg";
import { peakMegabytes } from "./memory.mjs";
import { timeWorkload } from "./workloads.mjs";

const times = await timeWorkload(manyreg, readFileSync, ...JSON.parse(process.argv[2]));
console.log(JSON.stringify({ ...times, megabytes: peakMegabytes() }));
