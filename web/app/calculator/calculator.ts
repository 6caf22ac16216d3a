// The calculator's state. Results follow the inputs: data → outline and analysis → design check.
import { batch, computed, effect, signal, untracked } from "@preact/signals";
import type { ReadSettings } from "../../data/read-options.ts";
import type { DesignCheck } from "../../engine/experiment.ts";
import type { ModelOutline } from "../../engine/report.ts";
import type { Spec } from "../../engine/spec.ts";
import { checkDesign, createCache, InputError, outlineModel } from "../../index.ts";
import type { Example } from "../setup/examples.ts";
import { EMPTY_SPEC, type DataSource, type Setup } from "../setup/setup.ts";
import { Task } from "../ui/task.ts";
import { abandon, runAnalysis, type Analysis } from "./analysis.ts";
import { loadDataset, type DataRequest, type Dataset } from "./dataset.ts";

/** Long enough that a word being typed is not reported as a mistake. */
const TYPING_PAUSE_MS = 450;

/** Reacts to what `watch` reads, after a pause if that is being typed. */
function follow(watch: () => unknown, delay: () => number, stop: () => void, start: () => void): () => void {
  return effect(() => {
    watch();
    untracked(stop);
    const timer = setTimeout(start, delay());
    return () => clearTimeout(timer);
  });
}

export class Calculator {
  readonly spec = signal<Spec>(EMPTY_SPEC);
  /** The data last asked for. While it loads, or if it fails, `dataset` is still the one before. */
  readonly request = signal<DataRequest | undefined>(undefined);
  /** False until the reader of an embed presses "Run", if the teacher wants that. */
  readonly live = signal(true);
  readonly loading = new Task<Dataset>();
  readonly dataset = this.loading.result;
  readonly outline = new Task<ModelOutline>();
  readonly analysis = new Task<Analysis>();
  readonly designCheck = new Task<DesignCheck>();
  cache = createCache();

  readonly hasStopped = computed(() => ["cancelled", "failed"].includes(this.analysis.status.value));
  /** The results on show, which may be partial or stale. */
  readonly shown = computed(() => {
    const analysis = this.analysis.result.value;
    return analysis && this.hasStopped.value ? abandon(analysis) : analysis;
  });
  readonly isComplete = computed(() => !!this.spec.value.model.trim() && !!this.spec.value.hypothesis.trim());
  readonly isStale = computed(() => {
    const shown = this.analysis.result.value;
    if (!shown) return false;
    const isLoading = this.loading.status.value === "running";
    return isLoading || shown.asked !== this.spec.value || shown.dataset !== this.dataset.value;
  });

  readonly isFinished = computed(() => this.analysis.status.value === "done" && !this.isStale.value);

  private delay = 0;

  /** Starts following the inputs. The function returned stops that, and all work under way. */
  connect(): () => void {
    const model = computed(() => this.spec.value.model);
    // The design check is slow, so it outlives changes to what it does not read.
    const checked = computed(() => JSON.stringify({ ...this.spec.value, intervals: undefined, draws: undefined }));
    const delay = (): number => this.delay;
    const stops = [
      follow(
        () => [this.dataset.value, model.value],
        delay,
        () => this.outline.stop(),
        () => this.readOutline(),
      ),
      follow(
        () => [this.dataset.value, this.spec.value, this.live.value],
        delay,
        () => this.analysis.stop(),
        () => this.run(),
      ),
      checked.subscribe(() => this.designCheck.reset()),
      this.dataset.subscribe(() => this.designCheck.reset()),
    ];
    return () => {
      for (const stop of stops) stop();
      for (const task of [this.loading, this.outline, this.analysis, this.designCheck]) task.stop();
    };
  }

  /** A change by clicking, which takes effect at once. */
  readonly update = (change: Partial<Spec>): void => this.setSpec({ ...this.spec.value, ...change });

  readonly type = (change: Partial<Spec>): void => this.setSpec({ ...this.spec.value, ...change }, TYPING_PAUSE_MS);

  /** Replaces everything. */
  async restore({ data, reading, spec }: Pick<Setup, "data" | "reading" | "spec">): Promise<void> {
    batch(() => {
      for (const task of [this.loading, this.outline, this.analysis]) task.reset();
      this.cache = createCache();
      this.request.value = undefined;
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
    const names = new Set(dataset.table.columns.map((column) => column.name));
    const used = before.table.columns.filter(({ name }) => this.spec.value.model.includes(name));
    if (used.some(({ name }) => names.has(name))) return;
    batch(() => {
      this.setSpec(EMPTY_SPEC);
      this.analysis.reset();
    });
  }

  /** Reads a source in another way. */
  reread(source: DataSource, reading: ReadSettings): void {
    void this.load({ source, reading });
  }

  applySettings(spec: Spec, reading: ReadSettings): void {
    this.setSpec(spec);
    const source = this.dataset.value?.source ?? { kind: "file", name: "the data file" };
    void this.load({ source, reading });
  }

  readonly run = (): void => {
    const [dataset, spec] = [this.dataset.value, this.spec.value];
    if (dataset && this.isComplete.value && this.live.value)
      void this.analysis.run((options) => runAnalysis(dataset, spec, this.cache, options));
  };

  readonly runDesignCheck = (): void => {
    const { dataset, spec } = this.analysis.result.value!;
    this.designCheck.reset();
    void this.designCheck.run((options) => checkDesign(dataset.table, spec, { ...options, cache: this.cache }));
  };

  /** The current error, if it belongs to this input or to a part of it. */
  errorAt(field: string): InputError | undefined {
    return [this.outline.error.value, this.analysis.error.value].find(
      (error): error is InputError => error instanceof InputError && `${error.field}.`.startsWith(`${field}.`),
    );
  }

  private setSpec(spec: Spec, delay = 0): void {
    this.delay = delay;
    this.spec.value = spec;
  }

  private load(request: DataRequest): Promise<Dataset | undefined> {
    this.request.value = request;
    return this.loading.run((options) => loadDataset(request, this.dataset.value, options));
  }

  private readOutline(): void {
    const [dataset, { model }] = [this.dataset.value, this.spec.value];
    if (dataset && model.trim()) void this.outline.run(({ signal }) => outlineModel(dataset.table, model, { signal }));
    else this.outline.reset();
  }
}
