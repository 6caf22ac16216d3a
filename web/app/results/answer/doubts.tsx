// What a reader can do about a doubt: take its remedy, set it aside, or raise it again.
import type { JSX } from "preact";
import type { Note } from "../../../common/note.ts";
import type { Doubt } from "../../../engine/doubts/doubt.ts";
import { DOUBT_HEADLINES } from "../../../report/answer.ts";
import type { Calculator } from "../../calculator/calculator.ts";
import type { PageSpec } from "../../setup/setup.ts";
import { changing } from "../changing.ts";

interface Mending {
  calculator: Calculator;
  canMend: boolean;
  /** A remedy for earlier inputs would overwrite the present ones. */
  isStale: boolean;
}

/** The chosen standard errors go with the old structure of the errors, whose options were different. */
const mended = (remedy: Partial<PageSpec>): Partial<PageSpec> =>
  "clusterBy" in remedy || "errorLags" in remedy ? { ...remedy, standardErrors: undefined } : remedy;

export function DoubtButtons({ calculator, canMend, isStale, doubt }: Mending & { doubt: Doubt }): JSX.Element | null {
  if (!canMend) return null;
  const { code, remedy, action } = doubt;
  const dismiss = [...(calculator.spec.value.dismiss ?? []), code];
  return (
    <div class="actions no-print">
      {remedy && (
        <button type="button" class="primary" disabled={isStale} onClick={changing(calculator, mended(remedy))}>
          {action}
        </button>
      )}
      <button type="button" disabled={isStale} onClick={changing(calculator, { dismiss })}>
        I have weighed this
      </button>
    </div>
  );
}

/** A doubt that is not the answer's headline. */
export function DoubtNote(props: Mending & { doubt: Doubt }): JSX.Element {
  const { code, message } = props.doubt;
  return (
    <div class="doubt" role="group" aria-label={DOUBT_HEADLINES[code]}>
      <b>{DOUBT_HEADLINES[code]}</b>
      <p>{message}</p>
      <DoubtButtons {...props} />
    </div>
  );
}

export function Notes({ calculator, canMend, notes }: Mending & { notes: readonly Note[] }): JSX.Element {
  const weighed = notes.filter(({ code }) => code === "doubt-dismissed");
  return (
    <>
      {notes.map((note) => (
        <p class="note">
          {note.message}{" "}
          {canMend && note === weighed.at(-1) && (
            <button type="button" class="quiet no-print" onClick={changing(calculator, { dismiss: undefined })}>
              {weighed.length > 1 ? "Raise these doubts again" : "Raise it again"}
            </button>
          )}
        </p>
      ))}
    </>
  );
}
