// The calls of the C++ core, and the messages that carry them. cpp/bindings/fields.h lists the same fields.
import type { Note } from "../../common/note.ts";
import type { DateUnit, StrayCell, ValueLabel } from "../../data/table.ts";
import type { CoreDescription } from "../description.ts";
import type { Agreement, Performance, RatePair, TheoryQuery } from "../experiment.ts";
import type { Evidence } from "../doubts/doubt.ts";
import type { Check, InstrumentTests, Regression, RegressionCoefficient } from "../regression-result.ts";
import type {
  BootstrapSummary,
  DesignMeasures,
  Diagnostics,
  Misspecification,
  ModelOutline,
  PlotData,
  Report,
} from "../report.ts";
import type { Estimator, MethodOptions } from "../spec.ts";

export interface CoreColumn {
  name: string;
  rowLabels?: boolean;
  isText?: boolean;
  /** Numbers, or places in `labels`; NaN is missing. Left out where the model does not need the column. */
  values?: Float64Array;
  labels?: string[];
  strayCount?: number;
  strays?: StrayCell[];
  valueLabels?: ValueLabel[];
  dateUnit?: DateUnit;
  isSingle?: boolean;
}

export interface CoreTable {
  rows: number;
  columns: CoreColumn[];
}

export interface ModelInput {
  /** Inputs with one number differ only in their errors, so a worker keeps its fit from one to the next. */
  fitNumber: number;
  table: CoreTable;
  model: string;
  variables: { name: string; expression: string }[];
  subset?: string;
  unit?: string;
  time?: string;
  clusterBy: readonly string[];
  errorLags?: number;
  weightBy?: string;
  estimator?: Estimator;
  /** The worker keeps the data, for slope() and predict(). */
  predicts?: true;
}

type DescribeInput = ModelInput & {
  columns: readonly string[];
  by?: string;
  correlations: boolean;
  scatter?: string[];
};

export type CoreErrors = Omit<Report["errors"], "kind">;

export type CoreMeasures = Omit<DesignMeasures, "predictedError"> & { skewness: number; kurtosis: number };

export interface Summary extends Pick<
  Report,
  | "n"
  | "m"
  | "r"
  | "form"
  | "restrictions"
  | "restrictionMatrix"
  | "coefficients"
  | "droppedRows"
  | "droppedColumns"
  | "notes"
> {
  errors: CoreErrors;
  /** The estimate of a lone restriction's left side. */
  leftSide: number | null;
  diagnostics: Omit<Diagnostics, "persistence" | "misspecification" | "designMeasures" | "clusters"> & {
    misspecification: (Omit<Misspecification, "gamma0"> & { gamma0: Float64Array }) | null;
    designMeasures: CoreMeasures | null;
    clusters: (Omit<NonNullable<Diagnostics["clusters"]>, "sizes"> & { sizes: Int32Array }) | null;
  };
}

export interface CoreSet {
  pieces: { lower: number; upper: number }[];
  curve: { value: number; pValue: number }[];
  notes: Note[];
  estimate: number | null;
}

export interface CoreCheck extends Pick<Check, "standardError" | "degrees" | "pValue" | "adjustedPValue" | "band"> {
  set: CoreSet;
  /** The p-value for equal variances, where events are rare. */
  rarePValue: number | null;
}

export interface CoreRow extends Omit<RegressionCoefficient, "arbitrary" | "check" | "caution"> {
  arbitrary: boolean;
  check: CoreCheck | null;
  whyNoCheck: string | null;
}

export interface CoreFTest {
  statistic: number;
  degrees: Float64Array;
  pValue: number;
}

export interface CoreRegression extends Omit<
  Regression,
  "alpha" | "standardErrors" | "coefficients" | "intervals" | "errors" | "doubts" | "f" | "instruments"
> {
  errors: CoreErrors;
  coefficients: CoreRow[];
  f: CoreFTest | null;
  instruments: (Omit<InstrumentTests, "endogeneity"> & { endogeneity: CoreFTest | null }) | null;
}

/** What the core foresees of a method without running it. */
export interface Outlook {
  unavailable: string | null;
  seconds: number;
}

export type CoreMethod = { method: string } & MethodOptions;

/** `key` names the job, so that a worker can tell that it has built it already. An empty `of` is the hypothesis's left side. */
export interface JobInput {
  key: string;
  job: { method: CoreMethod; of?: string; draws: number; seed: number };
}

export type SimulationInput = { key: string } & ({ experiment: object } | { check: object });

export interface Range {
  first: number;
  count: number;
}

export interface Outcome {
  statistic: number;
  pValue: number | null;
  criticalValue: number;
  reject: boolean;
  degrees: Float64Array;
  exactSize: number | null;
  sizeHolds: boolean | null;
  notes: Note[];
  bootstrap:
    | (Omit<BootstrapSummary, "redrawn" | "histogram"> & {
        histogram: Omit<BootstrapSummary["histogram"], "counts"> & { counts: Int32Array };
      })
    | null;
}

/** Counts over some samples. Only the core reads them. */
export type Tally = object;

export interface Rate {
  rate: number | null;
  standardError: number | null;
  samples: number;
  unavailable: string | null;
  rates: Float64Array;
}

type Conclusion = JobInput & { results: Float64Array; alpha: number };

export interface Calls {
  columnsUsed(input: ModelInput): string[];
  outline(input: ModelInput & { hypothesis?: string }): ModelOutline;
  columnsToDescribe(input: DescribeInput): string[];
  description(input: DescribeInput): CoreDescription;
  fit(input: ModelInput): null;
  // From here to `rates`, the calls read the worker's model. The session adds the hypothesis where there is one.
  /** Does nothing itself, so the pool fits the model before it. `bytes` is the memory that the fit holds. */
  ensureFit(input: object): { bytes: number; hasInstruments: boolean };
  regression(input: { standardErrors: CoreMethod; alpha: number; check: boolean }): CoreRegression;
  evidence(input: { table: CoreTable }): Evidence;
  summary(input: object): Summary;
  outlooks(input: { methods: CoreMethod[]; draws: number }): Outlook[];
  estimate(input: { of: string }): number;
  observation(input: { of: string; alpha: number }): { lower: number; upper: number } | null;
  fitted(input: object): { rows: Int32Array; fitted: Float64Array; residuals: Float64Array };
  plot(input: { partialOf?: string }): PlotData;
  predictedError(input: { measures: CoreMeasures; n: number; alpha: number }): DesignMeasures["predictedError"];
  workload(input: JobInput): { units: number; width: number; grain: number; seconds: number };
  work(input: JobInput & Range): { results: Float64Array; redrawn: number };
  concludeTest(input: Conclusion): Outcome;
  concludeInterval(input: Conclusion): CoreSet;
  sample(input: SimulationInput & Range): Tally[];
  rates(input: SimulationInput & { tallies: Tally[][]; alpha: number }): {
    totals: Tally[];
    rates: Rate[];
    levels: Float64Array;
    /** Of a design check: one for each test. */
    performances?: Performance[];
  };
  agreement(pairs: readonly RatePair[]): Agreement[];
  theory(queries: readonly TheoryQuery[]): (number | null)[];
}

export type Reply =
  | { value: unknown }
  | { inputError: { code: string; field: string; span: { start: number; end: number } }; message: string }
  | { unavailable: string }
  | { failure: string };

/** A worker's first request also carries the core, and any request the model if the worker holds another. */
export interface Request {
  name: keyof Calls;
  argument: unknown;
  wasm?: string;
  model?: ModelInput;
}

export interface Core {
  call(name: keyof Calls, argument: unknown): Reply;
}
