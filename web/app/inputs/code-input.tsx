import type { JSX } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";
import type { InputError } from "../../common/input-error.ts";
import { ErrorMessage } from "../ui/fields.tsx";
import { complete, type Completion } from "./completion.ts";

export interface CodeInputProps {
  label: string;
  value: string;
  placeholder: string;
  /** What completion offers. */
  names: readonly string[];
  onInput: (text: string) => void;
  error?: InputError;
}

const CONTEXT = 24;
const MOST_HEIGHT = 126;

/** The text around the error's place, with the place marked. */
function Excerpt({ text, error: { start, end } }: { text: string; error: InputError }): JSX.Element | null {
  if (start === undefined || end === undefined) return null;
  return (
    <code>
      {start > CONTEXT && "…"}
      {text.slice(Math.max(0, start - CONTEXT), start)}
      <mark>{text.slice(start, Math.min(end, start + 4 * CONTEXT)) || "  "}</mark>
      {text.slice(end, end + CONTEXT)}
      {text.length > end + CONTEXT && "…"}
    </code>
  );
}

/** A text box that grows with its text, completes names, and shows where an error is. */
export function CodeInput({ label, value, placeholder, names, onInput, error }: CodeInputProps): JSX.Element {
  const id = useId();
  const box = useRef<HTMLTextAreaElement>(null);
  const [completion, setCompletion] = useState<Completion>();
  const [active, setActive] = useState(0);

  useLayoutEffect(() => {
    const { style } = box.current!;
    style.height = "auto";
    if (box.current!.scrollHeight > 0) style.height = `${Math.min(box.current!.scrollHeight + 2, MOST_HEIGHT)}px`;
  }, [value]);

  // What appears under the box while typing may lie past the edge of the window.
  useLayoutEffect(() => {
    if (!box.current!.matches(":focus")) return;
    const below = box.current!.closest(".code-input")!.querySelector(".completions, .error");
    below?.scrollIntoView({ block: "nearest" });
  }, [error, completion]);

  function accept(name: string): void {
    const area = box.current!;
    area.setRangeText(name, completion!.start, area.selectionStart, "end");
    setCompletion(undefined);
    onInput(area.value);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!completion || event.isComposing) return;
    const count = completion.matches.length;
    if (event.key === "ArrowDown") setActive((active + 1) % count);
    else if (event.key === "ArrowUp") setActive((active + count - 1) % count);
    else if (event.key === "Enter") accept(completion.matches[active]!);
    else if (event.key === "Escape") setCompletion(undefined);
    else return /^(Arrow|Home|End)/.test(event.key) ? setCompletion(undefined) : undefined;
    event.preventDefault();
  }

  return (
    <div class="field code-input">
      <label for={id}>{label}</label>
      <div class="code-box">
        <textarea
          id={id}
          ref={box}
          class="code"
          rows={1}
          value={value}
          placeholder={placeholder}
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          aria-autocomplete="list"
          aria-controls={completion && `${id}-list`}
          aria-activedescendant={completion && `${id}-${active}`}
          aria-invalid={!!error}
          aria-describedby={error && `${id}-error`}
          onKeyDown={onKeyDown}
          onBlur={() => setCompletion(undefined)}
          onClick={() => setCompletion(undefined)}
          onInput={({ currentTarget: area }) => {
            setCompletion(complete(area.value, area.selectionStart, names));
            setActive(0);
            onInput(area.value);
          }}
        />
        {completion && (
          <ul class="completions code" id={`${id}-list`} role="listbox" aria-label="Matching names">
            {completion.matches.map((name, index) => (
              <li
                id={`${id}-${index}`}
                role="option"
                aria-selected={index === active}
                onMouseDown={(event) => event.preventDefault()}
                onClick={() => accept(name)}
              >
                {name}
              </li>
            ))}
          </ul>
        )}
      </div>
      {error && (
        <ErrorMessage id={`${id}-error`}>
          <Excerpt text={value} error={error} />
          {error.message}
        </ErrorMessage>
      )}
    </div>
  );
}
