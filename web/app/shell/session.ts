// The full page's state beyond the calculator: which view shows, where the work came from, and keeping it.
import { batch, computed, effect, signal } from "@preact/signals";
import { Calculator } from "../calculator/calculator.ts";
import { DEFAULT_LAB_STATE, type LabState } from "../lab/state.ts";
import { readFragment } from "../setup/link.ts";
import { readParameters, writeAnalysis, type Parameters } from "../setup/parameters.ts";
import { EMPTY_SETUP, type Setup } from "../setup/setup.ts";
import { listWork, removeWork, TabWork, type KeptWork } from "../setup/storage.ts";

const VIEW_FRAGMENTS = ["", "#calculator", "#lab"];
const NO_ANALYSIS: Parameters = {};

type StorageState = "empty" | "saving" | "kept" | "blocked";

export class Session {
  readonly calculator = new Calculator();
  readonly lab = signal<LabState>(DEFAULT_LAB_STATE);
  readonly view = signal<"calculator" | "lab">("calculator");
  readonly linkError = signal<string | undefined>(undefined);
  readonly storage = signal<StorageState>("empty");
  /** What other tabs and earlier visits have kept. */
  readonly otherWork = signal<KeptWork[]>([]);
  /** False until saved work or a link has been taken up. */
  readonly isReady = signal(false);

  /** The analysis as a link or the storage carries it. */
  readonly analysis = computed((): Parameters => {
    const { dataset, request, spec, kept, look } = this.calculator;
    // A model may be waiting for its file; a file that failed, with no model, is nothing to keep.
    const data = dataset.value ?? (spec.value.model || kept.columns.value.length > 0 ? request.value : undefined);
    const views = { kept: kept.columns.value, keptRows: kept.rows.value, look: look.value };
    return data ? writeAnalysis({ data: data.source, reading: data.reading, spec: spec.value, ...views }) : NO_ANALYSIS;
  });

  private readonly work = new TabWork();
  private stopSaving?: () => void;
  /** Only the latest write decides what the page says. */
  private lastWrite?: Promise<boolean>;

  async start(): Promise<void> {
    this.calculator.connect();
    addEventListener("hashchange", () => void this.follow(location.hash));
    addEventListener("storage", () => this.answerOtherTabs());
    const saved = await this.work.resume();
    this.setStorage(saved ? "kept" : "empty");
    const following = this.follow(location.hash, saved);
    this.answerOtherTabs();
    await following;
  }

  /** Shows other kept work. The work on show stays kept. */
  async open(work: KeptWork): Promise<void> {
    const saved = await this.work.open(work);
    this.linkError.value = saved ? undefined : "That work cannot be read. A newer version of manyreg may have kept it.";
    if (!saved) return;
    this.stopSaving?.();
    this.setStorage("kept");
    this.lab.value = saved.lab ?? DEFAULT_LAB_STATE;
    this.view.value = saved.data ? "calculator" : "lab";
    history.replaceState(null, "", `#${this.view.value}`);
    await this.calculator.restore(saved);
    this.saveChanges();
  }

  async remove(work: KeptWork): Promise<void> {
    await removeWork(work);
    this.listOtherWork();
  }

  show(view: "calculator" | "lab"): void {
    if (this.view.value !== view) location.hash = view;
  }

  readonly clear = async (): Promise<void> => {
    this.stopSaving?.();
    history.replaceState(null, "", location.pathname + location.search);
    await Promise.all([this.work.clear(), this.calculator.restore(EMPTY_SETUP)]);
    batch(() => {
      this.lab.value = DEFAULT_LAB_STATE;
      this.view.value = "calculator";
      this.setStorage("empty");
      this.linkError.value = undefined;
    });
    this.saveChanges();
  };

  private readLink(fragment: string): Setup | undefined {
    this.linkError.value = undefined;
    if (VIEW_FRAGMENTS.includes(fragment)) return undefined;
    try {
      return readParameters(readFragment(fragment));
    } catch (error) {
      this.linkError.value = (error as Error).message;
      return undefined;
    }
  }

  /** A link takes the place of saved work in its own view only. */
  private async follow(fragment: string, saved?: Setup): Promise<void> {
    const linked = this.readLink(fragment);
    this.view.value = linked?.lab || fragment === "#lab" ? "lab" : "calculator";
    if (this.isReady.value && !linked) return;
    this.stopSaving?.();
    if (linked) {
      this.work.leave();
      this.setStorage("empty");
    }
    this.lab.value = linked?.lab ?? saved?.lab ?? this.lab.value;
    const analysis = linked && !linked.lab ? linked : saved;
    const restoring = analysis && this.calculator.restore(analysis);
    this.isReady.value = true;
    await restoring;
    this.saveChanges();
  }

  /** Only a change is saved, so that merely opening a link leaves nothing behind. */
  private saveChanges(): void {
    let isFirst = true;
    this.stopSaving?.();
    this.stopSaving = effect(() => {
      const lab = this.lab.value === DEFAULT_LAB_STATE ? {} : { lab: JSON.stringify(this.lab.value) };
      const parameters = { ...this.analysis.value, ...lab };
      const dataset = this.calculator.dataset.value;
      if (!isFirst) void this.save(parameters, dataset?.source.kind === "file" ? dataset.content : undefined);
      isFirst = false;
    });
  }

  private async save(parameters: Parameters, file?: Blob): Promise<void> {
    this.linkError.value = undefined;
    const isKept = await this.report(this.work.save(parameters, file));
    // The link no longer describes the page, and a reload would otherwise go back to it.
    if (isKept && !VIEW_FRAGMENTS.includes(location.hash)) history.replaceState(null, "", `#${this.view.value}`);
  }

  /** When another tab goes on from the same work, this tab's version is kept beside it. */
  private answerOtherTabs(): void {
    if (this.work.isDisplaced) void this.report(this.work.saveAgain());
    this.listOtherWork();
  }

  /** Resolves to whether the write has succeeded, and is still the latest. */
  private async report(write: Promise<boolean>): Promise<boolean> {
    this.setStorage("saving", write);
    const isKept = await write;
    if (this.lastWrite !== write) return false;
    this.setStorage(isKept ? "kept" : "blocked");
    return isKept;
  }

  private setStorage(state: StorageState, write?: Promise<boolean>): void {
    this.lastWrite = write;
    this.storage.value = state;
    this.listOtherWork();
  }

  private listOtherWork(): void {
    this.otherWork.value = listWork().filter(({ key }) => key !== this.work.key);
  }
}
