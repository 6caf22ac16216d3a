// Undo and redo. It watches the work, so no control has to say that it changed something.
import { computed, effect, signal, untracked } from "@preact/signals";
import type { KeptColumn, KeptRows } from "../setup/kept.ts";
import type { Look } from "../setup/look.ts";
import type { PageSpec } from "../setup/setup.ts";
import type { Dataset } from "./dataset.ts";

export interface Snapshot {
  dataset: Dataset;
  spec: PageSpec;
  kept: readonly KeptColumn[];
  keptRows: KeptRows;
  look: Look;
}

const MOST_STEPS = 200;
/** A step holds on to its data, which may be large. */
const MOST_DATASETS = 3;

/** A kept column's figures arrive by themselves, and are no step of the user's. */
const askedIn = ({ spec, kept, keptRows, look }: Snapshot): string =>
  JSON.stringify([spec, keptRows, look, kept.map(({ spec, hypotheses, title }) => [spec, hypotheses, title])]);

const isSameWork = (a: Snapshot, b: Snapshot): boolean => a.dataset === b.dataset && askedIn(a) === askedIn(b);

function withinLimits(steps: readonly Snapshot[]): Snapshot[] {
  const held = [...new Set(steps.map((step) => step.dataset).reverse())].slice(0, MOST_DATASETS);
  return steps.slice(-MOST_STEPS).filter((step) => held.includes(step.dataset));
}

export class History {
  private readonly line = signal({ steps: [] as readonly Snapshot[], place: -1 });
  /** The text box in which the present step was typed, for as long as the typing goes on. */
  private typedIn?: unknown;
  private change?: { isAmendment?: true; typedIn?: unknown };

  readonly canUndo = computed(() => this.line.value.place > 0);
  readonly canRedo = computed(() => this.line.value.place < this.line.value.steps.length - 1);

  /** `read` gives nothing while no data is open, and the history then begins anew. */
  constructor(
    private readonly read: () => Snapshot | undefined,
    private readonly show: (step: Snapshot) => void,
  ) {}

  /** Starts watching. The function returned stops that. */
  connect(): () => void {
    return effect(() => {
      const now = this.read();
      untracked(() => this.record(now));
    });
  }

  readonly undo = (): void => this.go(-1);
  readonly redo = (): void => this.go(1);

  /** Makes a change that follows from the last one, and is undone with it. */
  amend(change: () => void): void {
    this.make(change, { isAmendment: true });
  }

  /** Makes a change by typing. A run of keys in one box is one step. */
  type(box: unknown, change: () => void): void {
    this.make(change, { typedIn: box });
  }

  /** What is typed next is a step of its own. */
  readonly endTyping = (): void => void (this.typedIn = undefined);

  private make(change: () => void, kind: History["change"]): void {
    this.change = kind;
    change();
    this.change = undefined;
  }

  private go(step: -1 | 1): void {
    const { steps, place } = this.line.value;
    const target = steps[place + step];
    if (!target) return;
    this.endTyping();
    this.line.value = { steps, place: place + step };
    this.amend(() => this.show(target));
  }

  private record(now: Snapshot | undefined): void {
    const { steps, place } = this.line.value;
    const present = steps[place];
    const typedIn = this.change?.typedIn;
    const isStillTyping = typedIn !== undefined && typedIn === this.typedIn;
    if (!now) this.line.value = { steps: [], place: -1 };
    else if (present && (this.change?.isAmendment || isStillTyping || isSameWork(present, now)))
      this.line.value = { steps: steps.map((step) => (step === present ? now : step)), place };
    else {
      const longer = withinLimits([...steps.slice(0, place + 1), now]);
      this.line.value = { steps: longer, place: longer.length - 1 };
      this.typedIn = typedIn;
    }
  }
}
