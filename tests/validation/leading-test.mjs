// Prints the table of sizes and powers in web/docs/choosing-a-test.md. Build first.
import { simulate } from "manyreg";

const tests = ["f", "wild", "wild-f", "leave-out"];
const design = { n: 100, regressors: "lognormal", tests, samples: 4000, draws: 199 };

const percents = async (changes) =>
  (await simulate({ ...design, ...changes })).tests.map(({ rejectionRate }) => 100 * rejectionRate);

console.log(`| m | r | γ | ${tests.map((test) => `\`${test}\``).join(" | ")} |\n${"|---".repeat(3 + tests.length)}|`);
for (const [m, r] of [...[2, 10, 20, 40].map((r) => [50, r]), [80, 75]]) {
  for (const gamma of [0.25, 3]) {
    const sizes = await percents({ m, r, gamma });
    const powers = await percents({ m, r, gamma, delta: 0.2 * r ** 0.4 });
    const cells = sizes.map((size, place) => `${size.toFixed(1)} / ${powers[place].toFixed(0)}`);
    console.log(`| ${m} | ${r} | ${gamma} | ${cells.join(" | ")} |`);
  }
}
