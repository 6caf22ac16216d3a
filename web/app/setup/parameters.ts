// A setup as named strings. The same names serve a link's fragment, the element's attributes and storage.
import * as v from "valibot";
import { InputError } from "../../common/input-error.ts";
import { checkReadSettings } from "../../data/read-options.ts";
import { INTERVALS, STANDARD_ERRORS as KINDS_OF_ERROR, TESTS } from "../../engine/catalogue.ts";
import { clusterColumns } from "../../engine/error-structure.ts";
import { ESTIMATORS } from "../../engine/spec.ts";
import { specFromVersion1 } from "../../report/settings.ts";
import { parseLabState } from "../lab/state.ts";
import { namesOf } from "../ui/names-of.ts";
import { withoutUndefined } from "../ui/without-undefined.ts";
import { EXAMPLES, findExample } from "./examples.ts";
import { readKept, readKeptRows, TEXTS_BY_NAME, writeKept, writeKeptRows } from "./kept.ts";
import { readLook, writeLook } from "./look.ts";
import { EMBED_DISPLAY, EMPTY_SPEC, INPUTS, PANELS, THEMES } from "./setup.ts";
import type { DataSource, Display, PageSpec, Setup, Work } from "./setup.ts";

export const VERSION = 3;

const DATA_NAMES = ["example", "src", "name", "csv", "data", "reading"] as const;
const SPEC_NAMES = ["model", "hypothesis", "tests", "intervals", "alpha", "draws", "seed"] as const;
const CHOICE_NAMES = ["estimator", "dismiss"] as const;
const FRAME_NAMES = ["variables", "subset", "panel-unit", "panel-time", "weight-by"] as const;
const ERROR_NAMES = ["cluster-by", "also-cluster-by", "error-lags", "standard-errors"] as const;
const DISPLAY_NAMES = ["panels", "editable", "theme", "autorun"] as const;
export const PARAMETER_NAMES = [
  ...DATA_NAMES,
  ...SPEC_NAMES,
  ...FRAME_NAMES,
  ...ERROR_NAMES,
  ...CHOICE_NAMES,
  "kept",
  "kept-rows",
  "look",
  "lab",
  ...DISPLAY_NAMES,
  "v",
] as const;
type Name = (typeof PARAMETER_NAMES)[number];
export type Parameters = Partial<Record<Name, string>>;

const readList = (text: string): string[] => (text === "none" ? [] : text.split(/[\s,]+/).filter(Boolean));
const writeList = (names: readonly string[]): string => names.join(",") || "none";

// Only what the inputs need in order to show it. The analysis checks the rest, and reports it beside the input.
const testName = v.picklist(namesOf(TESTS));
const TEST_LIST = v.array(v.union([testName, v.looseObject({ method: testName })]));
const INTERVAL_LIST = v.array(v.looseObject({ of: v.string(), method: v.optional(v.picklist(namesOf(INTERVALS))) }));
const STANDARD_ERRORS = v.looseObject({ method: v.optional(v.picklist(namesOf(KINDS_OF_ERROR))) });

/** Reads one parameter if it is there. A failure names it, and says what it should be. */
function read<Value>(
  from: Parameters,
  name: Name,
  expected: string,
  parse: (text: string) => Value,
): Value | undefined {
  const text = from[name];
  try {
    return text === undefined ? undefined : parse(text);
  } catch (error) {
    const detail = error instanceof InputError ? ` ${error.message}` : "";
    throw new InputError("invalid-setup", `The setting “${name}” must be ${expected}.${detail}`, { field: name });
  }
}

export function checkAddress(text: string): string {
  const address = new URL(text, globalThis.document?.baseURI);
  if (!/^https?:$/.test(address.protocol)) throw new Error("not http(s)");
  return address.href;
}

function readData(from: Parameters): DataSource | undefined {
  const ids = EXAMPLES.map((example) => example.id);
  const id = read(from, "example", `one of ${ids.join(", ")}`, (text) => v.parse(v.picklist(ids), text));
  if (id) return { kind: "example", id };
  const url = read(from, "src", "an address that starts with https:// or http://", checkAddress);
  if (url) return { kind: "url", url };
  if (from.data !== undefined)
    return { kind: "file", name: from.name ?? "data.csv", content: new Blob([from.data]), isPacked: true };
  const content = read(from, "csv", "text", (text) => new Blob([text]));
  return content || from.name ? { kind: "file", name: from.name ?? "data.csv", content } : undefined;
}

function readSpec(from: Parameters): PageSpec {
  // An example's name alone brings its analysis along.
  const base = (from.model === undefined && findExample(from.example)?.spec) || EMPTY_SPEC;
  const panel = withoutUndefined({ unit: from["panel-unit"], time: from["panel-time"] });
  const clusters = [from["cluster-by"], from["also-cluster-by"]].filter((name) => name !== undefined);
  const given: Partial<PageSpec> = {
    model: from.model,
    hypothesis: from.hypothesis,
    tests: read(from, "tests", `a list of ${namesOf(TESTS).join(", ")}`, (text) =>
      v.parse(TEST_LIST, text.trimStart().startsWith("[") ? JSON.parse(text) : readList(text)),
    ),
    intervals: read(from, "intervals", 'JSON such as [{"of": "x1", "method": "robust"}]', (text) =>
      v.parse(INTERVAL_LIST, JSON.parse(text)),
    ),
    alpha: read(from, "alpha", "a number", Number),
    draws: read(from, "draws", "a number", Number),
    seed: read(from, "seed", "a number", Number),
    variables: read(from, "variables", 'JSON such as {"rate": "deaths / people"}', (text) =>
      v.parse(TEXTS_BY_NAME, JSON.parse(text)),
    ),
    subset: from.subset,
    panel: Object.keys(panel).length > 0 ? panel : undefined,
    clusterBy: clusters.length === 2 ? clusters : clusters[0],
    errorLags: read(from, "error-lags", "a number", Number),
    standardErrors: read(
      from,
      "standard-errors",
      'classical, robust, jackknife, or JSON such as {"method": "robust", "hc": 1}',
      (text) => v.parse(STANDARD_ERRORS, text.trimStart().startsWith("{") ? JSON.parse(text) : { method: text }),
    ),
    weightBy: from["weight-by"],
    estimator: read(from, "estimator", "2sls, liml or centred", (text) => v.parse(v.picklist(ESTIMATORS), text)),
    dismiss: read(from, "dismiss", "a list of codes of doubts", readList),
  };
  const spec = { ...base, ...withoutUndefined(given) };
  return from.v === "1" ? specFromVersion1(spec) : spec;
}

function readDisplay(from: Parameters): Display {
  const some = <Item extends string>(name: Name, items: Item[]): Item[] | undefined =>
    read(from, name, `“none” or a list of ${items.join(", ")}`, (text) => {
      const named = v.parse(v.array(v.picklist(items)), readList(text));
      return items.filter((item) => named.includes(item));
    });
  const given: Partial<Display> = {
    panels: some("panels", namesOf(PANELS)),
    editable: some("editable", namesOf(INPUTS)),
    theme: read(from, "theme", "auto, light or dark", (text) => v.parse(v.picklist(namesOf(THEMES)), text)),
    autorun: read(
      from,
      "autorun",
      "true or false",
      (text) => v.parse(v.picklist(["", "true", "false"]), text) !== "false",
    ),
  };
  const editable = from.lab === undefined ? EMBED_DISPLAY.editable : (["options"] as const);
  return { ...EMBED_DISPLAY, editable, ...withoutUndefined(given) };
}

export function checkVersion(version = String(VERSION)): void {
  if (/^[1-9]\d*$/.test(version) && Number(version) <= VERSION) return;
  const message = `This was made by a newer version of manyreg (format ${version}; this one reads up to ${VERSION}). Reload the page while online, or open it on the site that made it.`;
  throw new InputError("newer-version", message, { field: "v" });
}

export function readParameters(from: Parameters): Setup {
  checkVersion(from.v);
  return {
    data: readData(from),
    reading: read(from, "reading", "JSON", (text) => checkReadSettings(JSON.parse(text))) ?? {},
    spec: readSpec(from),
    kept: read(from, "kept", 'JSON such as [{"model": "y ~ x", "hypotheses": ["x"]}]', readKept),
    keptRows: read(from, "kept-rows", 'JSON such as {"labels": {"x": "Age"}, "hidden": ["z"]}', readKeptRows),
    look: read(from, "look", 'JSON such as {"by": "region", "x": "age", "y": "wage"}', readLook),
    lab: read(from, "lab", "the lab’s settings as JSON", (text) => parseLabState(JSON.parse(text))),
    display: readDisplay(from),
  };
}

function writeData(data: DataSource | undefined): Parameters {
  if (data?.kind === "example") return { example: data.id };
  return data?.kind === "url" ? { src: data.url } : { name: data?.name };
}

/** A file goes by name only: its content is added by whoever has the user's consent. */
export function writeAnalysis({ data, reading, spec, kept, keptRows, look }: Work): Parameters {
  const { tests, intervals, variables, standardErrors } = spec;
  const [cluster, secondCluster] = clusterColumns(spec);
  const settings = JSON.stringify(reading);
  return withoutUndefined({
    ...writeData(data),
    reading: settings === "{}" ? undefined : settings,
    model: spec.model,
    hypothesis: spec.hypothesis,
    tests: tests && (tests.every((test) => typeof test === "string") ? writeList(tests) : JSON.stringify(tests)),
    intervals: intervals?.length ? JSON.stringify(intervals) : undefined,
    alpha: spec.alpha?.toString(),
    draws: spec.draws?.toString(),
    seed: spec.seed?.toString(),
    variables: variables && JSON.stringify(variables),
    subset: spec.subset,
    "panel-unit": spec.panel?.unit,
    "panel-time": spec.panel?.time,
    "cluster-by": cluster,
    "also-cluster-by": secondCluster,
    "error-lags": spec.errorLags?.toString(),
    "standard-errors": standardErrors && JSON.stringify(standardErrors),
    "weight-by": spec.weightBy,
    estimator: spec.estimator,
    dismiss: spec.dismiss?.length ? writeList(spec.dismiss) : undefined,
    kept: kept?.length ? writeKept(kept) : undefined,
    "kept-rows": writeKeptRows(keptRows),
    look: writeLook(look),
  });
}

export function writeDisplay({ panels, editable, theme, autorun }: Display, forLab: boolean): Parameters {
  return withoutUndefined({
    panels: forLab ? undefined : writeList(panels),
    editable: writeList(editable),
    theme: theme === "auto" ? undefined : theme,
    autorun: autorun ? undefined : "false",
  });
}
