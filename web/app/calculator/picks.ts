// The model and the hypothesis as the pickers see them: the core's reading of typed text, or what was just clicked.
import { batch, computed, signal, type ReadonlySignal } from "@preact/signals";
import type { ModelOutline } from "../../engine/report.ts";
import type { PageSpec } from "../setup/setup.ts";
import type { DataColumn } from "./columns.ts";
import { EMPTY_FORMULA, formulaOf, levelOf, writeFormula, type Formula, type Term } from "./formula.ts";
import * as edit from "./hypothesis-items.ts";
import type { Item, TermCoefficients } from "./hypothesis-items.ts";

interface Owner {
  spec: ReadonlySignal<PageSpec>;
  columns: ReadonlySignal<DataColumn[]>;
  update: (change: Partial<PageSpec>) => void;
}

export class Picks {
  private readonly model = signal({ text: "", formula: EMPTY_FORMULA });
  private readonly hypothesis = signal({ text: "", items: [] as readonly Item[] });
  private readonly coefficients = signal(new Map<string, readonly string[]>());

  constructor(private readonly owner: Owner) {}

  private readonly isBlank = (field: "model" | "hypothesis"): boolean => this.owner.spec.value[field].trim() === "";

  readonly formula = computed(() => (this.isBlank("model") ? EMPTY_FORMULA : this.model.value.formula));
  readonly items = computed(() => (this.isBlank("hypothesis") ? [] : this.hypothesis.value.items));
  /** A term that was just clicked has no coefficients until the core has read it. */
  readonly terms = computed((): TermCoefficients[] =>
    this.formula.value.terms.map(({ name }) => ({ name, coefficients: this.coefficients.value.get(name) ?? [] })),
  );

  /** False while typed text has not been understood: a click would then overwrite it. */
  isCurrent(field: "model" | "hypothesis"): boolean {
    return this.isBlank(field) || this[field].value.text === this.owner.spec.value[field];
  }

  /** Takes the core's reading of the present inputs. */
  read(outline: ModelOutline): void {
    const { model, hypothesis } = this.owner.spec.value;
    const items = outline.items.map((item) => ({ ...item, text: hypothesis.slice(item.start, item.end) }));
    batch(() => {
      this.model.value = { text: model, formula: formulaOf(outline) };
      this.hypothesis.value = { text: hypothesis, items };
      this.coefficients.value = new Map(outline.terms.map((term) => [term.name, term.coefficients]));
    });
  }

  setItems(items: readonly Item[]): void {
    if (!this.isCurrent("hypothesis")) return;
    const before = this.items.value;
    if (items.length === before.length && items.every((item, place) => item === before[place])) return;
    batch(() => {
      this.hypothesis.value = { text: edit.writeHypothesis(items), items };
      this.owner.update({ hypothesis: this.hypothesis.value.text });
    });
  }

  /** What was asked of a term goes with it. */
  setFormula(formula: Formula): void {
    const staying = new Set(formula.terms.map((term) => term.name));
    const removed = this.terms.value.filter(({ name }) => !staying.has(name));
    const gone = new Set(removed.flatMap((term) => term.coefficients));
    const model = writeFormula(formula, this.owner.columns.value);
    const { intervals, standardErrors } = this.owner.spec.value;
    // Only instruments have an estimator to choose, and their sandwich uses no leverages.
    const unfitting =
      formula.instruments.length === 0
        ? { estimator: undefined }
        : (standardErrors?.hc ?? 0) > 1 && { standardErrors: { method: "robust", hc: 1 } as const };
    batch(() => {
      this.setItems(edit.withoutTerms(this.items.value, removed));
      this.model.value = { text: model, formula };
      this.owner.update({ model, intervals: intervals?.filter(({ of }) => !gone.has(of)), ...unfitting });
    });
  }

  /** If the whole term was tested, its replacement is. Single levels stay tested if they are among its `levels`. */
  replaceTerm(name: string, replacement: Term, levels: readonly string[] = []): void {
    const formula = this.formula.value;
    const wasTested = edit.testedTerms(this.items.value).has(name);
    const old = this.terms.value.find((term) => term.name === name)!;
    const staying = new Set(levels);
    const tested = edit
      .testedCoefficients(this.items.value, old)
      .map(levelOf)
      .filter((level) => staying.has(level));
    const namesOf = (some: readonly string[]): string[] => some.map((level) => `${replacement.name}[${level}]`);
    const term = { name: replacement.name, coefficients: namesOf(levels) };
    batch(() => {
      this.setFormula({
        ...formula,
        terms: formula.terms.map((other) =>
          other.name === name ? { ...replacement, isEndogenous: other.isEndogenous } : other,
        ),
      });
      if (wasTested) this.setItems(edit.withTerms(this.items.value, [term]));
      else if (tested.length > 0) this.setItems(edit.withCoefficients(this.items.value, term, namesOf(tested)));
    });
  }
}
