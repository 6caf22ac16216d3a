// The table of models: keeping what is on show as a column, and computing the columns that came without figures.
import { computed, effect, signal, untracked, type ReadonlySignal } from "@preact/signals";
import { leadingTests } from "../../engine/policy/lead.ts";
import { modelSpecOf } from "../../engine/validation.ts";
import { analyze, createCache, keepModel, outlineModel, regress, withTests } from "../../index.ts";
import type { ModelColumn, Regression, RegressionSpec, Table } from "../../index.ts";
import { MOST_KEPT, type KeptColumn, type KeptHypothesis, type KeptRows } from "../setup/kept.ts";
import type { PageSpec } from "../setup/setup.ts";
import { Task } from "../ui/task.ts";
import { tableSpecOf, type Analysis, type Fit } from "./analysis.ts";
import type { Dataset } from "./dataset.ts";
import type { History } from "./history.ts";
import { foldedNames } from "./terms.ts";

interface Owner {
  dataset: ReadonlySignal<Dataset | undefined>;
  live: ReadonlySignal<boolean>;
  /** What is current of the results. The analysis may be partial. */
  current: ReadonlySignal<{ fit?: Fit; analysis?: Analysis; awaitsTests: boolean }>;
  spec: ReadonlySignal<PageSpec>;
  setSpec: (spec: PageSpec) => void;
  history: History;
}

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

const askedIn = ({ spec: { hypothesis, tests, draws, seed } }: Analysis): KeptHypothesis => ({
  hypothesis: hypothesis.trim(),
  tests,
  draws,
  seed,
});

const columnOf = (regression: Regression, spec: RegressionSpec, table: Table): ModelColumn =>
  keepModel(regression, spec, { table, fold: foldedNames(regression) });

async function figuresOf(
  { spec, hypotheses }: KeptColumn,
  { table }: Dataset,
  signal?: AbortSignal,
): Promise<ModelColumn> {
  const options = { signal, cache: createCache() };
  let figures = columnOf(await regress(table, { ...spec, check: true }, options), spec, table);
  for (const asked of hypotheses) {
    const tested = { ...modelSpecOf(spec), ...asked, alpha: spec.alpha, leading: true };
    figures = withTests(figures, await analyze(table, tested, { ...options, defer: { seconds: 0 } }), asked.hypothesis);
  }
  return figures;
}

async function checkFits(
  { spec, otherData }: KeptColumn,
  { table, name }: Dataset,
  signal?: AbortSignal,
): Promise<true> {
  await outlineModel(table, modelSpecOf(spec), { signal }).catch((cause: Error) => {
    throw new Error(`Open ${otherData} first: ${spec.model} cannot be fitted to ${name}. ${cause.message}`);
  });
  return true;
}

export class KeptModels {
  readonly columns = signal<readonly KeptColumn[]>([]);
  readonly rows = signal<KeptRows>({});
  readonly filling = new Task<ModelColumn>();
  /** Finds out whether a column from other data can be opened on this. Its error says why not. */
  readonly opening = new Task<true>();
  /** The first column that still lacks its figures. */
  readonly awaited = computed(() => this.columns.value.find((column) => !column.figures));

  /** The data to which the columns without `otherData` were fitted. */
  private dataset?: Dataset;

  constructor(private readonly owner: Owner) {}

  /** The place of the column that holds the regression on show, or -1. */
  readonly place = computed(() => {
    const { fit } = this.owner.current.value;
    const shown = fit && tableSpecOf(fit.spec);
    return this.columns.value.findIndex(
      ({ spec, otherData }) => otherData === undefined && isSame(tableSpecOf(spec), shown),
    );
  });

  /** What pressing “Keep” would do. */
  readonly offer = computed((): "wait" | "full" | "new" | "add-test" | "kept" => {
    const { fit, analysis, awaitsTests } = this.owner.current.value;
    const column = this.columns.value[this.place.value];
    if (!fit || (awaitsTests && (!analysis || leadingTests(analysis.report).unequalVariances?.pending))) return "wait";
    if (!column) return this.columns.value.length < MOST_KEPT ? "new" : "full";
    if (!column.figures) return "wait";
    return !analysis || column.hypotheses.some((asked) => isSame(asked, askedIn(analysis))) ? "kept" : "add-test";
  });

  /** Another hypothesis on a kept regression joins its column. */
  readonly keep = (): void => {
    const { fit, analysis } = this.owner.current.value;
    const { regression, dataset } = fit!;
    const spec = tableSpecOf(fit!.spec);
    const before = this.columns.value[this.place.value];
    let figures = before?.figures ?? columnOf(regression, spec, dataset.table);
    let hypotheses = before?.hypotheses ?? [];
    if (analysis) {
      const asked = askedIn(analysis);
      figures = withTests(figures, analysis.report, asked.hypothesis);
      hypotheses = [...hypotheses.filter(({ hypothesis }) => hypothesis !== asked.hypothesis), asked];
    }
    if (before) this.replace(before, { ...before, spec, hypotheses, figures });
    else this.columns.value = [...this.columns.value, { spec, hypotheses, figures }];
  };

  /** The inputs stay as they are if the open data cannot take the column's model. */
  async reopen(column: KeptColumn): Promise<void> {
    const { spec, hypotheses, otherData } = column;
    const { draws, seed } = this.owner.spec.value;
    const dataset = this.owner.dataset.value!;
    this.opening.reset();
    if (otherData !== undefined && !(await this.opening.run(({ signal }) => checkFits(column, dataset, signal))))
      return;
    this.owner.setSpec({ ...spec, hypothesis: "", draws, seed, ...hypotheses.at(-1) });
  }

  move(place: number, step: -1 | 1): void {
    const columns = [...this.columns.value];
    columns.splice(place + step, 0, ...columns.splice(place, 1));
    this.columns.value = columns;
  }

  remove(column: KeptColumn): void {
    this.columns.value = this.columns.value.filter((other) => other !== column);
  }

  entitle(place: number, title: string): void {
    const column = this.columns.value[place]!;
    this.owner.history.type(`title ${place}`, () => this.replace(column, { ...column, title: title || undefined }));
  }

  /** With no label, the row has its own again. */
  renameRow(name: string, label: string): void {
    const others = Object.entries(this.rows.value.labels ?? {}).filter(([other]) => other !== name);
    const labels = Object.fromEntries(label ? [...others, [name, label]] : others) as Record<string, string>;
    this.owner.history.type(`row ${name}`, () => (this.rows.value = { ...this.rows.value, labels }));
  }

  showRow(name: string, isShown: boolean): void {
    const others = (this.rows.value.hidden ?? []).filter((other) => other !== name);
    this.rows.value = { ...this.rows.value, hidden: isShown ? others : [...others, name] };
  }

  /** Puts back a table, as it stood while this data was open. */
  restore(columns: readonly KeptColumn[], rows: KeptRows, dataset?: Dataset): void {
    this.dataset = dataset;
    this.columns.value = columns;
    this.rows.value = rows;
  }

  /** Starts following the data. The function returned stops that. */
  connect(): () => void {
    return effect(() => {
      const [dataset, column, isLive] = [this.owner.dataset.value, this.awaited.value, this.owner.live.value];
      untracked(() => {
        if (this.dataset && dataset && dataset !== this.dataset) this.markAsOf(this.dataset);
        this.dataset = dataset;
        this.opening.reset();
        if (dataset && column && isLive) this.fill();
      });
      return () => this.filling.stop();
    });
  }

  readonly fill = (): void => {
    const [dataset, column] = [this.owner.dataset.value!, this.awaited.value!];
    void this.filling
      .run(({ signal }) => figuresOf(column, dataset, signal))
      .then((figures) => figures && this.replace(column, { ...column, figures }));
  };

  /** Columns keep their figures when other data is opened, so that a table can span files. */
  private markAsOf({ name }: Dataset): void {
    if (this.columns.value.length === 0) return;
    this.columns.value = this.columns.value.map((column) => (column.figures ? { otherData: name, ...column } : column));
  }

  private replace(column: KeptColumn, by: KeptColumn): void {
    this.columns.value = this.columns.value.map((other) => (other === column ? by : other));
  }
}
