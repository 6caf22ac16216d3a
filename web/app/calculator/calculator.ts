// The calculator's state. Results follow the inputs: data → outline, regression and analysis → design check.
import { batch, computed, signal } from "@preact/signals";
import type { ReadSettings } from "../../data/read-options.ts";
import type { DesignCheck } from "../../engine/experiment.ts";
import type { ModelOutline } from "../../engine/report.ts";
import type { TestMethod } from "../../engine/spec.ts";
import { modelSpecOf } from "../../engine/validation.ts";
import { checkDesign, createCache, InputError, outlineModel } from "../../index.ts";
import { variableLabels } from "../../report/regression-words.ts";
import type { Example } from "../setup/examples.ts";
import type { Look } from "../setup/look.ts";
import { EMPTY_SPEC, FULL_DISPLAY, inputOfField } from "../setup/setup.ts";
import type { DataSource, PageSpec, PanelName, Work } from "../setup/setup.ts";
import { Task } from "../ui/task.ts";
import { withoutUndefined } from "../ui/without-undefined.ts";
import { abandon, checkedPart, regressionSpecOf, requestOf, runAnalysis, runFit, testSpecOf } from "./analysis.ts";
import type { Analysis, Fit } from "./analysis.ts";
import { dataColumns } from "./columns.ts";
import { loadDataset, type DataRequest, type Dataset } from "./dataset.ts";
import { History, type Snapshot } from "./history.ts";
import { KeptModels } from "./kept-models.ts";
import { withoutEarlyRates, type ShownCheck } from "./partial-check.ts";
import { Picks } from "./picks.ts";
import { follow, steady, until } from "./reactions.ts";

/** Long enough that a word being typed is not reported as a mistake. */
const TYPING_PAUSE_MS = 450;
const NO_TESTS: readonly TestMethod[] = [];

export class Calculator {
  readonly spec = signal<PageSpec>(EMPTY_SPEC);
  readonly look = signal<Look>({});
  /** The data last asked for. While it loads, or if it fails, `dataset` is still the one before. */
  readonly request = signal<DataRequest | undefined>(undefined);
  /** False until the reader of an embed presses "Run", if the teacher wants that. */
  readonly live = signal(true);
  readonly loading = new Task<Dataset>();
  readonly dataset = this.loading.result;
  readonly outline = new Task<ModelOutline>();
  readonly fit = new Task<Fit>();
  readonly analysis = new Task<Analysis>();
  readonly designCheck = new Task<DesignCheck>();
  cache = createCache();

  /** A change by clicking, which takes effect at once. */
  readonly update = (change: Partial<PageSpec>): void => this.setSpec({ ...this.spec.value, ...change });
  readonly type = (change: Partial<PageSpec>): void =>
    this.history.type(Object.keys(change).join(), () =>
      this.setSpec({ ...this.spec.value, ...change }, TYPING_PAUSE_MS),
    );
  readonly history: History = new History(
    () => this.snapshot(),
    (step) => this.goBackTo(step),
  );

  private readonly variables = computed(() => this.spec.value.variables);
  private readonly modelSpec = steady(() => modelSpecOf(this.spec.value));
  private readonly hypothesis = computed(() => this.spec.value.hypothesis);
  private readonly regressionSpec = steady(() => regressionSpecOf(this.spec.value));
  private readonly testSpec = steady(() => testSpecOf(this.spec.value, this.shows("answer") || this.shows("models")));
  private readonly insisted = signal<readonly TestMethod[]>(NO_TESTS);

  readonly columns = computed(() => dataColumns(this.dataset.value?.table, this.variables.value));
  readonly picks = new Picks(this);
  readonly kept = new KeptModels(this);

  readonly hasModel = computed(() => this.spec.value.model.trim() !== "");
  readonly isComplete = computed(() => this.hasModel.value && this.hypothesis.value.trim() !== "");
  /** Without a hypothesis, the regression is all there is to show. */
  private readonly needsFit = computed(() => this.shows("regression") || !this.isComplete.value);
  /** The results on show, which may be partial or stale. */
  readonly shown = computed(() => {
    const analysis = this.analysis.result.value;
    return analysis && this.analysis.hasStopped.value ? abandon(analysis) : analysis;
  });
  readonly shownCheck = computed((): ShownCheck | undefined => {
    const check = this.designCheck.result.value;
    return check && (this.designCheck.status.value === "done" ? { ...check, awaited: [] } : withoutEarlyRates(check));
  });
  readonly isStale = computed(() => this.isOutdated(this.analysis.result.value, this.testSpec.value));
  readonly isFitStale = computed(() => this.isOutdated(this.fit.result.value, this.regressionSpec.value));
  /** Whether the tests are finished and current. */
  readonly isTested = computed(() => this.analysis.status.value === "done" && !this.isStale.value);
  /** Whether all that the inputs ask for is finished and current. */
  readonly isFinished = computed(() => {
    const isFitted = this.fit.status.value === "done" && !this.isFitStale.value;
    if (!this.needsFit.value) return this.isTested.value;
    return isFitted && (this.isTested.value || !this.isComplete.value);
  });
  readonly hasStopped = computed(() => this.analysis.hasStopped.value || this.fit.hasStopped.value);
  /** What stops the results, and the input beside which that is said. */
  readonly error = computed(() => this.analysis.error.value ?? this.fit.error.value);
  readonly fault = computed(() => {
    const error = this.error.value;
    return error instanceof InputError ? inputOfField(error.field) : undefined;
  });

  /** Those of the results that match the inputs. */
  readonly current = computed(() => {
    const awaitsTests = this.isComplete.value && !this.analysis.hasStopped.value;
    return {
      fit: this.isFitStale.value ? undefined : this.fit.result.value,
      analysis: awaitsTests && !this.isStale.value ? this.analysis.result.value : undefined,
      awaitsTests,
    };
  });

  /** All that the views draw from. */
  readonly sources = computed(() => [
    this.spec.value,
    this.dataset.value,
    this.kept.columns.value,
    this.kept.rows.value,
    this.look.value,
    this.fit.result.value,
    this.analysis.result.value,
  ]);

  private readonly labels = computed(() => variableLabels(this.dataset.value?.table));
  private delay = 0;

  /** An embed that does not show the regression does not compute it beside the tests. */
  constructor(private readonly panels = FULL_DISPLAY.panels) {}

  /** Starts following the inputs. The function returned stops that, and all work under way. */
  connect(): () => void {
    // The design check is slow, so it outlives changes to what it does not read.
    const checked = steady(() => [{ ...this.testSpec.value, intervals: [], draws: 0 }, this.insisted.value]);
    const rerun = (task: { stop: () => void }, inputs: () => unknown[], start: () => void): (() => void) =>
      follow(
        () => [this.dataset.value, inputs()],
        () => this.delay,
        () => task.stop(),
        start,
      );
    const stops = [
      this.modelSpec.subscribe(() => void (this.insisted.value = NO_TESTS)),
      rerun(this.outline, () => [this.modelSpec.value, this.hypothesis.value], this.readOutline),
      rerun(this.analysis, () => [this.testSpec.value, this.insisted.value, this.live.value], this.runTests),
      rerun(this.fit, () => [this.regressionSpec.value, this.live.value, this.needsFit.value], this.runRegression),
      checked.subscribe(() => this.designCheck.reset()),
      this.dataset.subscribe(() => this.designCheck.reset()),
      this.kept.connect(),
      this.history.connect(),
    ];
    return () => {
      for (const stop of stops) stop();
      for (const task of [this.loading, this.outline, this.fit, this.analysis, this.designCheck]) task.stop();
    };
  }

  /** Replaces everything. */
  async restore({ data, reading, spec, kept = [], keptRows = {}, look = {} }: Work): Promise<void> {
    batch(() => {
      for (const task of [this.loading, this.outline, this.fit, this.analysis]) task.reset();
      this.cache = createCache();
      this.request.value = undefined;
      this.kept.restore(kept, keptRows);
      this.look.value = look;
      this.setSpec(spec);
    });
    if (data) await this.load({ source: data, reading });
  }

  openExample({ id, spec }: Example): Promise<void> {
    return this.restore({ data: { kind: "example", id }, reading: {}, spec });
  }

  /** The model stays, for a corrected file or another wave of a survey, unless it names nothing in the new data. */
  async open(source: DataSource): Promise<void> {
    const [before, asked] = [this.dataset.value, this.request.value];
    const wasAwaited = !before && asked?.source.kind === "file" && !asked.source.content;
    const dataset = await this.load({ source, reading: wasAwaited ? asked.reading : {} });
    if (!dataset || !before) return;
    const { model, variables = {} } = this.spec.value;
    const written = [model, ...Object.values(variables)].join(" ");
    const names = new Set(dataset.table.columns.map((column) => column.name));
    if (before.table.columns.some(({ name }) => names.has(name) && written.includes(name))) {
      // A doubt was weighed for the data that raised it.
      if (this.spec.value.dismiss) this.history.amend(() => this.setSpec({ ...this.spec.value, dismiss: undefined }));
      return;
    }
    this.history.amend(() => this.setSpec(EMPTY_SPEC));
    for (const task of [this.fit, this.analysis]) task.reset();
  }

  /** Reads a source in another way. */
  reread(source: DataSource, reading: ReadSettings): void {
    void this.load({ source, reading });
  }

  applySettings(spec: PageSpec, reading: ReadSettings): void {
    this.setSpec(spec);
    const source = this.dataset.value?.source ?? { kind: "file", name: "the data file" };
    if (JSON.stringify(reading) !== JSON.stringify(this.dataset.value?.reading)) void this.load({ source, reading });
  }

  /** A field that is undefined is left out, so that it cannot hide a default. */
  setSpec(spec: PageSpec, delay = 0): void {
    this.delay = delay;
    this.spec.value = withoutUndefined(spec);
  }

  /** `typedIn` names the box, if the change was typed. */
  lookAt(change: Look, typedIn?: string): void {
    this.history.type(typedIn && `at ${typedIn}`, () => (this.look.value = { ...this.look.value, ...change }));
  }

  /** Runs a slow test that was waiting for a click. */
  insistOn(method: TestMethod): void {
    this.delay = 0;
    this.insisted.value = [...this.insisted.value, method];
  }

  readonly cancel = (): void => batch(() => [this.fit, this.analysis].forEach((task) => task.cancel()));

  /** Takes up what was cancelled or failed. */
  readonly runAgain = (): void => {
    if (this.analysis.hasStopped.value) this.runTests();
    if (this.fit.hasStopped.value) this.runRegression();
  };

  readonly runDesignCheck = (): void => {
    const { dataset, spec, report } = this.analysis.result.value!;
    const checked = { ...spec, tests: checkedPart(report).tests.map(requestOf), leading: false };
    this.designCheck.reset();
    void this.designCheck.run((options) => checkDesign(dataset.table, checked, { ...options, cache: this.cache }));
  };

  /** The current error, if it belongs to this input or to a part of it. */
  errorAt(field: string): InputError | undefined {
    return [this.outline.error.value, this.analysis.error.value, this.fit.error.value].find(
      (error): error is InputError => error instanceof InputError && `${error.field}.`.startsWith(`${field}.`),
    );
  }

  /** The file's words for a term or a coefficient. */
  labelOf(name: string): string | undefined {
    return this.labels.value(name);
  }

  private shows(panel: PanelName): boolean {
    return this.panels.includes(panel);
  }

  private isOutdated(result: { dataset: Dataset; spec: object } | undefined, spec: object): boolean {
    if (!result) return false;
    return this.loading.status.value === "running" || result.spec !== spec || result.dataset !== this.dataset.value;
  }

  private snapshot(): Snapshot | undefined {
    const dataset = this.dataset.value;
    const { spec, look, kept } = this;
    return (
      dataset && { dataset, spec: spec.value, look: look.value, kept: kept.columns.value, keptRows: kept.rows.value }
    );
  }

  private goBackTo({ dataset, spec, look, kept, keptRows }: Snapshot): void {
    batch(() => {
      this.loading.stop("done");
      this.request.value = this.dataset.value = dataset;
      this.kept.restore(kept, keptRows, dataset);
      this.look.value = look;
      this.setSpec(spec);
    });
  }

  private load(request: DataRequest): Promise<Dataset | undefined> {
    this.request.value = request;
    return this.loading.run((options) => loadDataset(request, this.dataset.value, options));
  }

  private readonly readOutline = (): void => {
    const [dataset, spec, hypothesis] = [this.dataset.value, this.modelSpec.value, this.hypothesis.value];
    if (!dataset || !this.hasModel.value) return this.outline.reset();
    void this.outline
      .run(({ signal }) => outlineModel(dataset.table, spec, { hypothesis, signal }))
      .then((outline) => outline && this.picks.read(outline));
  };

  private readonly runTests = (): void => {
    const [dataset, spec] = [this.dataset.value, this.testSpec.value];
    if (!this.isComplete.value) return this.analysis.reset();
    const settings = { cache: this.cache, insisted: this.insisted.value };
    if (!dataset || !this.live.value) return;
    void this.analysis.run((options) => runAnalysis(dataset, spec, { ...options, ...settings }));
    // Cancel stops both, and a change to the tests alone would leave the regression undone.
    if (this.fit.status.value === "cancelled") this.runRegression();
  };

  private readonly runRegression = (): void => {
    const [dataset, spec] = [this.dataset.value, this.regressionSpec.value];
    if (!this.hasModel.value || !this.needsFit.value) return this.fit.reset();
    if (!dataset || !this.live.value) return;
    void this.fit.run(async (options) => {
      // The answer comes first, and the regression then finds its fit in the cache.
      await until(() => !this.current.value.awaitsTests || !!this.current.value.analysis);
      return runFit(dataset, spec, { ...options, cache: this.cache });
    });
  };
}
