// The settings file, which the page saves and both the page and the command line read.
import { InputError } from "../common/input-error.ts";
import { checkReadSettings, type ReadSettings } from "../data/read-options.ts";
import type { Experiment } from "../engine/experiment.ts";
import type { RegressionSpec, Spec } from "../engine/spec.ts";
import { checkExperiment, checkRegressionSpec, checkSpec, modelSpecOf } from "../engine/validation.ts";

const FORMAT = "manyreg-settings";
const VERSION = 3;

export interface Settings {
  /** Its hypothesis is empty if there is only a regression. */
  spec?: Spec;
  /** Of the regression's table. */
  standardErrors?: RegressionSpec["standardErrors"];
  /** How to read the data file. */
  reading?: ReadSettings;
  experiment?: Experiment;
}

export function writeSettings({ spec, standardErrors, reading, experiment }: Settings): string {
  const read = Object.values(reading ?? {}).some((value) => value !== undefined) ? reading : undefined;
  return `${JSON.stringify({ format: FORMAT, version: VERSION, spec, standardErrors, read, experiment }, null, 2)}\n`;
}

function damaged(cause: string): InputError {
  const message = `The settings file is damaged or of another kind: ${cause}. Save the settings again from the page.`;
  return new InputError("damaged-settings", message, { field: "settings" });
}

function parseObject(text: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    throw damaged(`it is not valid JSON (${(error as Error).message})`);
  }
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw damaged("it is not a JSON object");
  return value as Record<string, unknown>;
}

function analysisFrom(value: unknown, standardErrors: unknown): Settings & { spec: Spec } {
  const lacksHypothesis = typeof value === "object" && value !== null && "model" in value && !("hypothesis" in value);
  const spec = checkSpec(lacksHypothesis ? { ...value, hypothesis: "" } : value);
  if (standardErrors === undefined) return { spec };
  return { spec, standardErrors: checkRegressionSpec({ ...modelSpecOf(spec), standardErrors }).standardErrors };
}

/** In version 1 an interval was classical unless it named a method, even with clusters. */
export function specFromVersion1<Given extends Spec>(spec: Given): Given {
  if (spec.clusterBy === undefined || !spec.intervals) return spec;
  const intervals = spec.intervals.map((interval) => ({ ...interval, method: interval.method ?? "classical" }));
  return { ...spec, intervals };
}

/** Also reads a bare spec or experiment, as the API takes them, which is easier to write by hand. */
export function readSettings(text: string): Settings {
  const file = parseObject(text);
  if (!("format" in file) && ("model" in file || "hypothesis" in file)) {
    const { standardErrors, ...spec } = file;
    return analysisFrom(spec, standardErrors);
  }
  if (!("format" in file) && ("n" in file || "m" in file)) return { experiment: checkExperiment(file) };

  const { format, version, spec, standardErrors, read, experiment, ...others } = file;
  if (format !== FORMAT) throw damaged(`its "format" is not "${FORMAT}"`);
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1)
    throw damaged('it has no valid "version"');
  if (version > VERSION) {
    const message = `These settings are of version ${version}, from a newer manyreg; this one reads up to version ${VERSION}. Update manyreg, or reload the page.`;
    throw new InputError("newer-settings", message, { field: "settings" });
  }
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) throw damaged(`"${unknown}" is not part of it`);
  if (spec === undefined && experiment === undefined) throw damaged('it has neither a "spec" nor an "experiment"');
  const settings = {
    ...(spec !== undefined && analysisFrom(spec, standardErrors)),
    ...(read !== undefined && { reading: checkReadSettings(read) }),
    ...(experiment !== undefined && { experiment: checkExperiment(experiment) }),
  };
  return version === 1 && settings.spec ? { ...settings, spec: specFromVersion1(settings.spec) } : settings;
}
