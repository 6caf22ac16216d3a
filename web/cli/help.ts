import { DEFAULT_TESTS, DEFAULTS, FAMILIES, INTERVALS, TESTS, type Method } from "../engine/catalogue.ts";
import { FLAG_LIST } from "./arguments.ts";

const USAGE = `manyreg: tests of hypotheses in linear regressions with many regressors

Usage
  manyreg [--port N]                           serve the calculator on 127.0.0.1
  manyreg test DATA --model M --hypothesis H   test a hypothesis; DATA is a CSV or .xlsx file, or - for standard input
  manyreg test DATA --spec FILE                the same, with settings saved from the page
  manyreg simulate --spec FILE                 run a simulation experiment
  manyreg --version`;

const INDENT = 28;
const line = (term: string, text: string): string => `  ${term.padEnd(INDENT - 3)} ${text}`;

function methodLines(name: string, { label, options }: Method, mark = ""): string[] {
  const choices = Object.entries(options).map(([option, values]) => line("", `  ${option}=${values.join("|")}`));
  return [line(name + mark, label), ...choices];
}

export function helpText(): string {
  const defaults: Record<string, number | undefined> = DEFAULTS;
  const flags = FLAG_LIST.map(([name, { value = "", repeats, help }]) =>
    line(
      `--${name} ${value}`,
      help + (name in defaults ? ` (${defaults[name]})` : "") + (repeats ? "; repeatable" : ""),
    ),
  );
  const tests = Object.entries(FAMILIES).flatMap(([family, title]) => [
    ` ${title}`,
    ...Object.entries(TESTS)
      .filter(([, entry]) => entry.family === family)
      .flatMap(([name, entry]) => methodLines(name, entry, DEFAULT_TESTS.some((usual) => usual === name) ? " *" : "")),
  ]);
  const sections = [
    [USAGE],
    ["Options", ...flags],
    ["Tests, for --method (* runs by default; an option's first value is its default)", ...tests],
    [
      "Intervals, for --interval-method",
      ...Object.entries(INTERVALS).flatMap(([name, entry]) => methodLines(name, entry)),
    ],
    ["Results go to standard output; notes and progress to standard error. Bad input exits with 2."],
  ];
  return `${sections.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}
