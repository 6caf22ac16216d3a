// Columns whose cells could each be read as a number, but which together look like labels.
import { isMissing } from "./cells.ts";

/**
 * - "lists": the boxes that someone ticked, as 1,2,4 or 1;3.
 * - "rising pairs": 1,3 and 2,3, which are ticked boxes unless the file's decimal mark is a comma.
 * - "pairs": 3,1 and 2,5, which are likelier to be decimals, but too weak to set the file's decimal mark.
 * - "grades": 2- and 3+, or (1) and (2), where the sign is no minus.
 * - "decades": 1970s or 30s, where the s is no unit.
 * - "codes": 1.1 and 1.10, the first and tenth of a series.
 * - "respelt": 2.5 and 2.50, or 7 and 007, which are likelier to be one number.
 */
export type FormName = "lists" | "rising pairs" | "pairs" | "grades" | "decades" | "codes" | "respelt";

export interface LabelForm {
  name: FormName;
  examples: string[];
}

/** Few questions have more boxes to tick. */
const MOST_BOXES = 30;

function listForm(spellings: string[]): LabelForm | null {
  if (!spellings.every((text) => /^\d\d?((, ?|; ?|[| ])\d\d?)*[,;]?$/.test(text))) return null;
  const examples = spellings.filter((text) => /\d\D+\d/.test(text));
  const lists = examples.map((text) => text.match(/\d+/g)!);
  const isPair = (text: string): boolean => /^\d+,\d+$/.test(text);
  if (!examples.every(isPair)) return examples.length > 1 ? { name: "lists", examples } : null;
  const boxes = new Set(spellings.flatMap((text) => text.match(/\d+/g)!.map(Number)));
  const highest = Math.max(...boxes);
  const couldBeBoxes = lists.every(([a, b]) => a !== b && a[0] !== "0" && b![0] !== "0");
  if (lists.length === 0 || !couldBeBoxes || highest > MOST_BOXES) return null;
  const isRising = lists.every(([a, b]) => Number(a) < Number(b));
  const isHalves = lists.every(([, b]) => b === "5" || b === "25");
  const isCompact = highest <= Math.max(12, 2 * boxes.size);
  return { name: isRising && !isHalves && isCompact ? "rising pairs" : "pairs", examples };
}

/** A ledger's minus also follows its number, but amounts are seldom all so small and whole. */
function gradeForm(spellings: string[]): LabelForm | null {
  const isBracketed = spellings.length > 1 && spellings.every((text) => /^\(\d\d?\)$/.test(text));
  if (isBracketed) return { name: "grades", examples: spellings };
  const examples = spellings.filter((text) => /^\d\d? ?[-−–]$/.test(text));
  const isGraded = spellings.every((text) => /^(\d\d? ?[-−–+]?|\p{L}[^]*)$/u.test(text));
  return isGraded && examples.length > 0 ? { name: "grades", examples } : null;
}

function decadeForm(spellings: string[]): LabelForm | null {
  const examples = spellings.filter((text) => /^\d+s$/.test(text));
  const isDecade = (text: string): boolean => /^(1\d|20)?\d0s$/.test(text);
  return examples.length > spellings.length / 2 && examples.every(isDecade) ? { name: "decades", examples } : null;
}

/** Two spellings of one number, which reading them as numbers would make one group. */
function codeForm(spellings: string[]): LabelForm | null {
  if (!spellings.every((text) => /^\d+([.,]\d{1,3})*$/.test(text))) return null;
  const byValue = new Map<string, string>();
  let examples: string[] | undefined;
  for (const text of spellings) {
    const key = text.replace(/^0+(?=\d)/, "").replace(/([.,]\d+?)0+$/, "$1");
    if (byValue.has(key)) examples ??= [byValue.get(key)!, text];
    byValue.set(key, text);
  }
  if (!examples) return null;
  // A series runs on from 9 to 10, 11 and 12. Hundredths take any value.
  const parts = new Set(spellings.flatMap((text) => /[.,](\d\d+)$/.exec(text)?.[1] ?? []));
  const isSeries =
    parts.has("10") && [...parts].every((part) => Number(part) >= 10 && Number(part) < 12 + 1.5 * parts.size);
  const isNumbered = spellings.every((text) => /^[1-9]/.test(text));
  return { name: isSeries && isNumbered ? "codes" : "respelt", examples };
}

/** Rooms and wells, as 1D2 and 2E3, which are also powers of ten. */
function placeForm(spellings: string[]): LabelForm | null {
  if (!spellings.every((text) => /^\d{1,3}[A-Z]\d\d?$/.test(text))) return null;
  return { name: spellings.every((text) => text.includes("E")) ? "respelt" : "codes", examples: spellings };
}

/** `written` holds a column's distinct cells: all of them if `isComplete`, and otherwise the first ones. */
export function labelFormOf(written: Iterable<string>, isComplete: boolean): LabelForm | null {
  const spellings = [...written].filter((text) => !isMissing(text));
  if (spellings.every((text) => /^(0|-?[1-9]\d*)$/.test(text))) return null;
  const form =
    [listForm, gradeForm, decadeForm, codeForm, placeForm].map((find) => find(spellings)).find(Boolean) ?? null;
  return form?.name === "respelt" && !isComplete ? null : form;
}
