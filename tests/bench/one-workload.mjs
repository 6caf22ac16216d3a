// Times one workload in a process that loads nothing else, so that its peak memory is manyreg's.
import * as manyreg from "manyreg";
import { peakMegabytes } from "./memory.mjs";
import { timeWorkload } from "./workloads.mjs";

const seconds = await timeWorkload(manyreg, ...JSON.parse(process.argv[2]));
console.log(JSON.stringify({ seconds, megabytes: peakMegabytes() }));
