// What the reader assumed, with the other readings one click away.
import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import type { ReadSettings } from "../../data/read-options.ts";
import type { Alternative } from "../../data/table.ts";
import type { Calculator } from "../calculator/calculator.ts";
import type { Dataset } from "../calculator/dataset.ts";

export function ReadingNotes({ calculator, dataset }: { calculator: Calculator; dataset: Dataset }): JSX.Element {
  const { table, source, reading } = dataset;
  const area = useRef<HTMLDivElement>(null);
  const [taken, setTaken] = useState<Alternative & { before: ReadSettings }>();
  function reread(settings: ReadSettings): void {
    area.current!.focus(); // the button is about to go
    calculator.reread(source, settings);
  }
  function take(offer: Alternative): void {
    setTaken({ ...offer, before: reading });
    reread(offer.read);
  }
  return (
    <div class="reading-notes" ref={area} tabIndex={-1}>
      {table.notes.map(({ message, alternatives = [] }) => (
        <div class="note">
          <p>{message}</p>
          {alternatives.map((offer) => (
            <button type="button" class="quiet" onClick={() => take(offer)}>
              {offer.label}
            </button>
          ))}
        </div>
      ))}
      <div role="status">
        {taken?.read === reading && (
          <div class="note">
            <p>Done: {taken.label}.</p>
            <button type="button" class="quiet" onClick={() => reread(taken.before)}>
              Undo
            </button>
          </div>
        )}
      </div>
    </div>
  );
}
