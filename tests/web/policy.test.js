// Which tests suit a design and which lead, on hand-made designs.
import { expect, test } from "vitest";
import { TESTS } from "../../web/engine/catalogue.ts";
import { gradeOf } from "../../web/engine/policy/grades.ts";
import { leadOf, missingLeads } from "../../web/engine/policy/lead.ts";
import { resolveStandardErrors, resolveTest } from "../../web/engine/methods.ts";
import { CANNOT_RUN, designOf, guidanceOn, ONE_ROW, outlooks, TWO_OF_TWELVE } from "./design-helpers.js";

test.each([
  [{ r: 2, n: 50 }, {}, "wild", "few-restrictions"],
  [{ r: 10 }, {}, "wild", "few-restrictions"],
  [{ r: 11 }, {}, "wild-centred", "many-restrictions"],
  [{ r: 3, kind: "clustered", units: 50 }, {}, "wild-centred", "many-restrictions"],
  [{ r: 3, kind: "two-way", units: 50 }, {}, "wild", "two-way"],
  [{ kind: "newey-west", lags: 4 }, {}, "jackknife", "serial"],
  [{ kind: "newey-west", lags: 4, r: 2 }, {}, "wild-centred", "serial"],
  [{ kind: "clustered", units: 7 }, {}, "jackknife", "few-carriers"],
  [{ kind: "clustered", units: 8 }, {}, "wild", "few-restrictions"],
  [{ kind: "clustered", units: 4, r: 2 }, {}, "wild", "too-few-carriers"],
  [{ n: 2000 }, { wild: { seconds: 3 } }, "jackknife", "large-sample"],
  [{ n: 900 }, { wild: { seconds: 3 } }, "wild", "few-restrictions"],
  [{ leverage: { max: null } }, {}, "robust", "no-leverages"],
  [{ r: 11 }, { "wild-centred": CANNOT_RUN }, "wild", "second-choice"],
  [{ r: 5 }, { wild: CANNOT_RUN }, "wild-centred", "second-choice"],
  [{ r: 5 }, { wild: { seconds: 60 } }, "wild-centred", "much-faster"],
  [{ r: 2 }, { wild: { seconds: 60 } }, "wild", "few-restrictions"],
  [{ r: 11 }, { wild: CANNOT_RUN, "wild-centred": CANNOT_RUN }, "wild-centred", "none-can-run"],
  [{ support: { testable: false } }, {}, "wild", "untestable"],
])("on %j, with the outlooks %j, %s leads: %s", (shape, changes, unequalVariances, ground) => {
  expect(leadOf(designOf(shape), outlooks(changes))).toMatchObject({ unequalVariances, ground });
});

test("F leads for equal variances where Calhoun's correction cannot be made", () => {
  expect(leadOf(designOf(), outlooks()).equalVariances).toBe("calhoun");
  expect(leadOf(designOf({ calhoun: null }), outlooks()).equalVariances).toBe("f");
  expect(leadOf(designOf(), outlooks({ calhoun: CANNOT_RUN })).equalVariances).toBe("f");
});

test.each([
  [{ r: 200 }, {}, "leave-out"],
  [{ r: 200, restrictedRSquared: 0.99 }, {}, "wild"],
  [{ r: 200 }, { "leave-out": { seconds: 100 } }, "wild"],
  [{ r: 8, kind: "clustered", units: 50 }, {}, "wild"],
  [{ r: 60, kind: "clustered", units: 50 }, { wild: CANNOT_RUN }, undefined],
  [{ r: 1 }, {}, undefined],
])("on %j, with the outlooks %j, the published test beside the lead is %s", (shape, changes, published) => {
  expect(leadOf(designOf(shape), outlooks(changes)).published).toBe(published);
});

test.each([
  ["robust", {}, null],
  ["robust", { kind: "clustered", units: 50 }, null],
  ["robust", { kind: "clustered", units: 50, support: { effectiveUnits: 8 } }, "few-carriers"],
  [
    { method: "robust", reference: "satterthwaite" },
    { kind: "clustered", units: 50, support: { effectiveUnits: 8 } },
    null,
  ],
  ["robust", { r: 100 }, "noisy-sandwich"],
  [{ method: "robust", hc: 1 }, { leverage: { max: 0.6 } }, "high-leverage"],
  ["robust", { n: 200, kind: "newey-west", lags: 4 }, null],
  ["robust", { n: 200, kind: "newey-west", lags: 50 }, "long-lags"],
  ["robust", { kind: "driscoll-kraay", lags: 1, units: 10 }, "few-carriers"],
  ["wild", { kind: "newey-west", lags: 4 }, "ignores-dependence"],
  ["wild", { kind: "clustered", units: 5 }, "coarse-signs"],
  [{ method: "wild", weights: "webb" }, { kind: "clustered", units: 5 }, null],
  ["wild", { r: 200 }, "diluted-power"],
  ["wild-f", { r: 200 }, "biased-draws"],
  ["wild-centred", { r: 200 }, null],
  ["wild-centred", { r: 20, kind: "two-way", units: 50 }, "ignores-dependence"],
  ["leave-out", { r: 200 }, null],
  ["leave-out", { r: 200, restrictedRSquared: 0.99 }, "strong-controls"],
  ["calhoun", { koenker: { pValue: 0.03 } }, "unequal-variances"],
  ["f", { calhoun: { v: 0.7 } }, "heavy-tails"],
])("the objection to %j on %j is %s", (request, shape, objection) => {
  expect(guidanceOn(designOf(shape), request)).toEqual({ suited: objection === null, objection });
});

test("only the jackknife suits a hypothesis that rests on two clusters of twelve, and no robust test one row", () => {
  const suited = (design) => Object.keys(TESTS).filter((method) => guidanceOn(design, method).suited);
  expect(suited(TWO_OF_TWELVE)).toEqual(["jackknife"]);
  expect(suited(ONE_ROW)).toContain("f");
  expect(suited(ONE_ROW).filter((method) => !TESTS[method].needs.includes("equal-variances"))).toEqual([]);
});

test("a leading test is added unless a sound variant of it was asked for, and never where none can lead", () => {
  const added = (design, ...requests) => {
    const tests = requests.map((request) => resolveTest(request, design.errors.kind, 0));
    return missingLeads(leadOf(design, outlooks()), tests, design);
  };
  expect(added(designOf(), "calhoun", { method: "wild", weights: "mammen" })).toEqual([]);
  expect(added(designOf({ kind: "clustered", units: 5, r: 2 }), "calhoun", "wild")).toMatchObject([
    { method: "wild", weights: "webb" },
  ]);
  expect(added(ONE_ROW)).toEqual([{ method: "calhoun" }]);
});

test("the design check never calls a test reliable that guidance does not", () => {
  const flawless = { worstSize: 0.05, power: 0.8, holdsLevel: true, holdsLevelIfEqual: true, hasPower: true };
  const suited = { suited: true, objection: null };
  expect(gradeOf(flawless, suited)).toBe("reliable");
  expect(gradeOf(flawless, { suited: false, objection: "biased-draws" })).toBe("unsuited");
  expect(gradeOf({ ...flawless, hasPower: false }, { suited: false, objection: "diluted-power" })).toBe("little-power");
  expect(gradeOf({ ...flawless, holdsLevel: false }, suited)).toBe("only-if-equal");
});

test.each([
  [undefined, "independent", { method: "classical", reference: "t" }],
  [undefined, "newey-west", { method: "robust", hc: 1, reference: "t" }],
  [{ reference: "satterthwaite" }, "clustered", { method: "robust", hc: 2, reference: "satterthwaite" }],
  [{ method: "robust", reference: "chi2" }, "independent", { method: "robust", hc: 3, reference: "normal" }],
])("the standard errors %j with %s errors are %j", (request, kind, resolved) => {
  expect(resolveStandardErrors(request, kind)).toEqual(resolved);
});
