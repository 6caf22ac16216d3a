import { DEFAULT_TESTS, DEFAULTS, FAMILIES, INTERVALS, TESTS, type MethodEntry } from "../engine/catalogue.ts";
import { DOUBT_CODES } from "../engine/doubts/doubt.ts";
import { FLAG_GROUPS, type Flag } from "./flags.ts";

const USAGE = `manyreg: tests of hypotheses in linear regressions with many regressors

Usage
  manyreg [--port N]                           serve the calculator on 127.0.0.1
  manyreg describe DATA                        summarise the columns
  manyreg regress DATA --model M               print a regression; repeat --model for a table of several
  manyreg test DATA --model M --hypothesis H   test a hypothesis, and say which test to believe
  manyreg test DATA --spec FILE                the same, with settings saved from the page
  manyreg simulate --spec FILE                 run a simulation experiment
  manyreg --version

DATA is a CSV, .xlsx or Stata file, or - for standard input.`;

const INDENT = 28;
const line = (term: string, text: string): string => `  ${term.padEnd(INDENT - 3)} ${text}`;

function methodLines(name: string, { label, options, takesBlocks }: MethodEntry, mark = ""): string[] {
  const choices = Object.entries(options).map(([option, values]) => line("", `  ${option}=${values.join("|")}`));
  const blocks = takesBlocks ? [line("", "  blocks=N, the stretches of time under --error-lags")] : [];
  return [line(name + mark, label), ...choices, ...blocks];
}

function repetition({ commands, repeats }: Flag): string {
  if (!repeats) return "";
  return repeats.length === commands.length ? "; repeatable" : `; repeatable for ${repeats.join(" and ")}`;
}

export function helpText(): string {
  const defaults: Record<string, number | undefined> = DEFAULTS;
  const flags = Object.entries(FLAG_GROUPS).map(([title, group]) => [
    title,
    ...Object.entries<Flag>(group).map(([name, flag]) =>
      line(
        `--${name} ${flag.value ?? ""}`,
        flag.help + (name in defaults ? ` (${defaults[name]})` : "") + repetition(flag),
      ),
    ),
  ]);
  const tests = Object.entries(FAMILIES).flatMap(([family, title]) => [
    ` ${title}`,
    ...Object.entries(TESTS)
      .filter(([, entry]) => entry.family === family)
      .flatMap(([name, entry]) => methodLines(name, entry, DEFAULT_TESTS.some((usual) => usual === name) ? " *" : "")),
  ]);
  const sections = [
    [USAGE],
    ...flags,
    ["Tests, for --method (* runs by default; an option's first value is its default)", ...tests],
    [
      "Intervals, for --interval-method",
      ...Object.entries(INTERVALS).flatMap(([name, entry]) => methodLines(name, entry)),
    ],
    ["Doubts, for --dismiss", `  ${DOUBT_CODES.join(", ")}`],
    ["Results go to standard output; notes and progress to standard error. Bad input exits with 2."],
  ];
  return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
