import { expect, test } from "vitest";
import {
  formatInterval,
  formatNumber,
  formatP,
  formatPercent,
  formatPValue,
  intervalLabel,
  testLabel,
} from "../../web/report/format.ts";

test.each([
  [1.23456, "1.235"],
  [-0.5, "−0.5000"],
  [9999.7, "10000"],
  [123456.7, "123457"],
  [1.5e-7, "1.500e−7"],
  [2.5e12, "2.500e12"],
  [0, "0"],
  [-Infinity, "−∞"],
  [null, "–"],
])("the number %d reads %s", (value, text) => expect(formatNumber(value)).toBe(text));

test.each([
  [0.0812, "0.081"],
  [0.00123, "0.0012"],
  [1.9e-11, "1.9e−11"],
  [1, "1.000"],
  [0, "< 1e−300"],
  [0.04996, "0.04996"], // not 0.050, beside "rejected at 5%"
])("the p-value %d reads %s", (p, text) => expect(formatPValue(p)).toBe(text));

test("a bootstrap p-value is never shown as 0", () => {
  expect(formatP({ pValue: 0, bootstrap: { draws: 9999 } })).toBe("< 1/9,999");
});

test("levels keep their digits, and rates are rounded", () => {
  expect([0.05, 0.0025, 0.9995, 0.12345].map((share) => formatPercent(share))).toEqual([
    "5%",
    "0.25%",
    "99.95%",
    "12.3%",
  ]);
  expect(formatPercent(0.05, 1)).toBe("5.0%");
});

test("labels name the options that are not the default", () => {
  expect(testLabel({ method: "wild", weights: "rademacher", hc: 1 })).toBe("Wild bootstrap");
  expect(testLabel({ method: "wild", weights: "webb", tail: "upper" })).toBe(
    "Wild bootstrap (Webb weights, upper tail)",
  );
  expect(testLabel("robust")).toBe("Robust Wald (HC3)");
  expect(testLabel("robust", "clustered")).toBe("Robust Wald (CV1)");
  expect(intervalLabel({ reference: "normal" })).toBe("Classical (normal reference)");
});

test("an interval shows its pieces", () => {
  const pieces = [
    { lower: -Infinity, upper: -1 },
    { lower: 2, upper: Infinity },
  ];
  expect(formatInterval({ lower: -Infinity, upper: Infinity, pieces })).toBe("(−∞, −1.000] ∪ [2.000, ∞)");
});
