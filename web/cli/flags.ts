// The one list of the command line's flags. The parser and the help both read it.
import { SEPARATORS } from "../data/read-options.ts";

export const COMMANDS = ["serve", "describe", "regress", "test", "simulate"] as const;
export type Command = (typeof COMMANDS)[number];

export interface Flag {
  /** What stands for its value in the help; absent for a switch. */
  value?: string;
  commands: readonly Command[];
  /** The commands that take it more than once. */
  repeats?: readonly Command[];
  help: string;
}

const regress = ["regress"] as const;
const test = ["test"] as const;
const onData = ["regress", "test"] as const;
const describe = ["describe"] as const;
const reading = ["describe", "regress", "test"] as const;
const running = [...reading, "simulate"] as const;
const computing = ["regress", "test", "simulate"] as const;

const once = (commands: readonly Command[], value: string, help: string) => ({ commands, value, help });
const many = (commands: readonly Command[], value: string, help: string, repeats = commands) => ({
  ...once(commands, value, help),
  repeats,
});
const toggle = (commands: readonly Command[], help: string) => ({ commands, help });

export const FLAG_GROUPS = {
  "The model": {
    model: many(
      onData,
      "TEXT",
      'the regression, such as "y ~ x | firm", "y ~ x | d ~ z" or "y ~ att(law) | state + year"',
      regress,
    ),
    hypothesis: many(onData, "TEXT", 'the null, such as "factor(g)" or "x1 = x2"', regress),
    variable: many(reading, "NAME=TEXT", 'a new column, such as "rate = deaths / people"'),
    subset: once(reading, "TEXT", 'use only the rows that meet a condition, such as "year >= 1990"'),
    unit: once(reading, "COLUMN", "a panel's unit, for lags, att() and event()"),
    time: once(reading, "COLUMN", "the time, which orders lags"),
    "cluster-by": many(onData, "COLUMN", "allow for errors correlated within these groups, in one way or two"),
    "error-lags": once(
      onData,
      "N",
      "allow for errors correlated over N periods: Newey–West, or with --unit Driscoll–Kraay",
    ),
    "weight-by": once(onData, "COLUMN", "weighted least squares"),
    estimator: once(onData, "NAME", "with instruments: 2sls, liml or centred (2sls)"),
    dismiss: many(onData, "CODE", "a doubt that you have weighed, so that it withholds nothing"),
    spec: many(running, "FILE", "settings saved from the page; other flags override them", regress),
  },
  "Describing the data": {
    column: many(describe, "COLUMN", "summarise only this column"),
    by: once(describe, "COLUMN", "also within each group of a column, or of a combination such as region:year"),
    correlations: toggle(describe, "also print the correlations"),
  },
  "The regression's table": {
    "standard-errors": once(onData, "NAME", "classical, robust or jackknife, with any options: robust:hc=1"),
    "every-level": toggle(onData, "list every coefficient of a large factor"),
    paper: toggle(regress, "print even one model as a column of estimates over standard errors"),
    digits: once(regress, "N", "significant digits in that layout (3)"),
    "no-stars": toggle(regress, "no stars in that layout"),
  },
  "Tests and intervals": {
    method: many(["test", "simulate"], "NAME", "a test, with any options: wild:weights=webb,hc=3"),
    leading: toggle(test, "add the tests that lead the answer to those that were named"),
    interval: many(onData, "TEXT", 'an interval for a coefficient, a contrast, "slope(x)" or "predict(x = 20)"'),
    "interval-method": many(onData, "NAME", "how to compute each interval, with any options"),
    alpha: once(computing, "P", "the level"),
    draws: once(computing, "N", "bootstrap draws"),
    seed: once(computing, "N", "the seed of the draws"),
    check: toggle(test, "also simulate each test's size and power on this design"),
    samples: once(["test", "simulate"], "N", "simulated samples, for an experiment or for --check"),
    coefficients: toggle(test, "also print the regression's table"),
  },
  "Reading the data": {
    separator: once(reading, "NAME", Object.values(SEPARATORS).join(", ")),
    decimal: once(reading, "NAME", "point or comma"),
    encoding: once(reading, "NAME", "such as utf-8 or windows-1252"),
    "header-row": once(reading, "N", "the row that holds the names; 0 for none"),
    sheet: once(reading, "NAME", "a workbook's sheet, by name or position"),
    type: many(reading, "COLUMN=TYPE", "read a column as number or as text"),
    "keep-rows": many(reading, "ROWS", "rows of the file that are data, whatever they look like, as in 2,14-20"),
    "skip-rows": many(reading, "ROWS", "rows of the file that are not data"),
    "missing-code": many(reading, "N", "a number that stands for a missing value, such as -999"),
    "merged-cells": once(reading, "NAME", "all or first: which of a workbook's merged cells get their value"),
  },
  "Output and running": {
    format: once(
      running,
      "NAME",
      "text, json, markdown, latex or html; with data also csv; with a model methods, r or r-data",
    ),
    json: toggle(running, "the same as --format json"),
    workers: once(running, "N", "threads to use; results do not depend on it"),
    port: once(["serve"], "N", "the port to serve on; 0 takes any free one"),
  },
} satisfies Record<string, Record<string, Flag>>;

type Groups = typeof FLAG_GROUPS;
type Entry = {
  [Title in keyof Groups]: { [Name in keyof Groups[Title]]: [Name, Groups[Title][Name]] }[keyof Groups[Title]];
}[keyof Groups];
type ValueOf<F> = F extends { repeats: unknown } ? string[] : F extends { value: string } ? string : boolean;
export type Flags = { [One in Entry as One[0]]?: ValueOf<One[1]> };

export const FLAG_LIST = Object.values(FLAG_GROUPS).flatMap((group) => Object.entries<Flag>(group));
