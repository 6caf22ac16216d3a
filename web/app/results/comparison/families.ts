import { FAMILIES, TESTS } from "../../../engine/catalogue.ts";
import type { TestResult } from "../../../engine/report.ts";

export const familyOf = (test: TestResult): string => FAMILIES[TESTS[test.method].family];

export function inFamilyOrder(tests: readonly TestResult[]): TestResult[] {
  const order = Object.keys(TESTS);
  return [...tests].sort((a, b) => order.indexOf(a.method) - order.indexOf(b.method));
}
