// Files that cannot be read with certainty. Each must draw a note that quotes the doubtful place.
import { expect, test } from "vitest";
import { contents, read } from "./read-helpers.js";

const column = (...cells) => `id,x\n${cells.map((cell, at) => `r${at},${cell}`).join("\n")}\n`;

test.each([
  ["percentages among shares", column("12%", "0.15", "18%"), "mixed-units", /"x"/],
  ["two currencies", column("$12", "€15", "$18"), "mixed-units", /"x"/],
  ["abbreviated amounts", column("1.2K", "3.4M", "5.1K"), "amounts-as-text", /"1\.2K"/],
  ["a code for a gap", column(3, -999, -4, 7), "possible-missing-code", /-999/],
  ["subtotals", "g,x\na,1\nb,2\nTotal,3\nc,4\n", "possible-totals", /"g" \("Total"\)/],
  ["a first row of data with a word in it", "1.5,unknown\n2.5,3\n3.5,4\n", "numeric-names", /"1\.5"/],
  ["a header that is one name short", "y,x\n10,2,3\n25,3,4\n31,5,1\n", "short-header", /one name fewer/],
  ["an unknown separator", "y:x\n1.5:2\n2.5:3\n", "one-column", /semicolons/],
  ["a column from another source", 'y,x\n"1,5",1.234\n"2,25",2.345\n', "decimal-assumed", /"1\.234"/],
])("%s", (_, file, code, message) =>
  expect(read(file).notes).toContainEqual(expect.objectContaining({ code, message: expect.stringMatching(message) })),
);

test.each([
  ["a currency in the first row alone", column("$12", "15", "18"), ["symbols-removed"]],
  ["−99 among numbers like it", column(-99, -80, 40), []],
  ["years as names", "land,1990,2000\na,1.5,2.5\nb,3.5,4.5\n", []],
])("no doubt is raised by %s", (_, file, codes) => expect(read(file).notes.map(({ code }) => code)).toEqual(codes));

test.each([
  ["a rating of Average", "g,y\nGood,1\nAverage,2\nPoor,4\nAverage,3\n", ["Good", "Average", "Poor", "Average"]],
  ["labels that all name summaries", "g,y\nsum,1\nmean,2\nsum,4\nmean,3\n", ["sum", "mean", "sum", "mean"]],
  ["a last name of Max", "g,y\nAda,1\nBo,2\nMax,4\n", ["Ada", "Bo", "Max"]],
  ["colours", "g,y\n#ff0000,1\n#abcdef,2\n#00ff00,4\n", ["#ff0000", "#abcdef", "#00ff00"]],
  ["a last row that is a sum by chance", "g,y,x\na,1,0\nb,0,1\nc,0,0\nd,1,1\n", ["a", "b", "c", "d"]],
])("rows are kept with %s", (_, file, labels) => expect(contents(read(file))[0]).toEqual(["g", labels]));
