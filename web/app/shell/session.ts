// The full page's state beyond the calculator: which view shows, where the work came from, and keeping it.
import { batch, computed, effect, signal } from "@preact/signals";
import { Calculator } from "../calculator/calculator.ts";
import { DEFAULT_LAB_STATE, type LabState } from "../lab/state.ts";
import { readFragment } from "../setup/link.ts";
import { readParameters, writeAnalysis, type Parameters } from "../setup/parameters.ts";
import { EMPTY_SETUP, type Setup } from "../setup/setup.ts";
import { clearWork, loadWork, saveWork } from "../setup/storage.ts";

const VIEW_FRAGMENTS = ["", "#calculator", "#lab"];
const NO_ANALYSIS: Parameters = {};

export class Session {
  readonly calculator = new Calculator();
  readonly lab = signal<LabState>(DEFAULT_LAB_STATE);
  readonly view = signal<"calculator" | "lab">("calculator");
  readonly linkError = signal<string | undefined>(undefined);
  readonly storage = signal<"empty" | "saving" | "kept" | "blocked">("empty");
  /** False until saved work or a link has been taken up. */
  readonly isReady = signal(false);

  /** The analysis as a link or the storage carries it. */
  readonly analysis = computed((): Parameters => {
    const { dataset, request, spec } = this.calculator;
    // A model may be waiting for its file; a file that failed, with no model, is nothing to keep.
    const data = dataset.value ?? (spec.value.model ? request.value : undefined);
    return data ? writeAnalysis({ data: data.source, reading: data.reading, spec: spec.value }) : NO_ANALYSIS;
  });

  private stopSaving?: () => void;

  async start(): Promise<void> {
    this.calculator.connect();
    addEventListener("hashchange", () => void this.follow(location.hash));
    const saved = await loadWork();
    if (saved) this.storage.value = "kept";
    await this.follow(location.hash, saved);
  }

  show(view: "calculator" | "lab"): void {
    if (this.view.value !== view) location.hash = view;
  }

  readonly clear = async (): Promise<void> => {
    this.stopSaving?.();
    history.replaceState(null, "", location.pathname + location.search);
    await Promise.all([clearWork(), this.calculator.restore(EMPTY_SETUP)]);
    batch(() => {
      this.lab.value = DEFAULT_LAB_STATE;
      this.view.value = "calculator";
      this.storage.value = "empty";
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
    this.lab.value = linked?.lab ?? saved?.lab ?? this.lab.value;
    const analysis = linked && !linked.lab ? linked : saved;
    const restoring = analysis && this.calculator.restore(analysis);
    this.isReady.value = true;
    await restoring;
    this.saveChanges();
  }

  /** Only a change is saved, so that merely opening a link does not overwrite the reader's own work. */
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
    batch(() => {
      this.storage.value = "saving";
      this.linkError.value = undefined;
    });
    const isKept = await saveWork(parameters, file);
    if (this.storage.peek() === "empty") return; // cleared meanwhile
    this.storage.value = isKept ? "kept" : "blocked";
    // The link no longer describes the page, and a reload would otherwise go back to it.
    if (isKept && !VIEW_FRAGMENTS.includes(location.hash)) history.replaceState(null, "", `#${this.view.value}`);
  }
}
