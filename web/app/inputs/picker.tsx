import type { ComponentChildren, JSX } from "preact";
import { useRef, useState } from "preact/hooks";

interface PickerItem {
  name: string;
  /** Shown in place of the name. */
  shortName?: string;
  /** What it holds, in words. */
  label?: string;
  checked: boolean;
  /** Some of its parts are ticked. */
  partly?: boolean;
  /** At the end of its line. */
  aside?: ComponentChildren;
  /** Keeps a whole line even without an aside, so that nothing moves when ticking brings one up. */
  roomy?: boolean;
  /** “All” passes it over. */
  notInAll?: boolean;
}

interface PickerProps {
  label: string;
  items: readonly PickerItem[];
  onChange: (names: string[], checked: boolean) => void;
  disabled?: boolean;
}

export const FEWEST_FOR_SEARCH = 9;
const MOST_SHOWN = 600;

/** Short names share a line, so that more of a long list is in sight. */
function widthFor(items: readonly PickerItem[]): string {
  const longest = items.reduce((most, { name, shortName = name }) => Math.max(most, shortName.length), 0);
  return `min(100%, ${longest + 3}ch + 8px)`;
}

/** A list of tick boxes with search and Shift-click ranges. It is one stop for Tab; the arrow keys move within it. */
export function Picker({ label, items, onChange, disabled }: PickerProps): JSX.Element {
  const [search, setSearch] = useState("");
  const [focused, setFocused] = useState(0);
  const anchor = useRef<string>();
  const list = useRef<HTMLDivElement>(null);
  const isLong = items.length >= FEWEST_FOR_SEARCH;
  const sought = isLong ? search.trim().toLowerCase() : "";
  const found = items.filter(({ name, shortName = name, label = "" }) =>
    `${shortName} ${label}`.toLowerCase().includes(sought),
  );
  const names = found.map(({ name }) => name);
  const namesInAll = found.filter((item) => !item.notInAll).map(({ name }) => name);
  const shown = found.slice(0, MOST_SHOWN);

  function toggle(index: number, event: MouseEvent): void {
    const from = event.shiftKey ? names.indexOf(anchor.current ?? "") : -1;
    const range = from < 0 ? [names[index]!] : names.slice(Math.min(from, index), Math.max(from, index) + 1);
    anchor.current = names[index];
    onChange(range, !found[index]!.checked);
  }

  function move(index: number, event: KeyboardEvent): void {
    const target = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: shown.length - 1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    list.current!.querySelectorAll("input")[target]?.focus();
  }

  const setAll = (text: string, checked: boolean): JSX.Element => (
    <button type="button" class="quiet" onClick={() => onChange(checked ? namesInAll : names, checked)}>
      {sought ? `${text} of these` : text}
    </button>
  );

  return (
    <fieldset class="picker" disabled={disabled}>
      <legend>{label}</legend>
      <div class="picker-tools">
        <span class="hint">
          {items.filter((item) => item.checked || item.partly).length} of {items.length}
        </span>
        {setAll("All", true)}
        {setAll("None", false)}
      </div>
      <div class="picker-box">
        {isLong && (
          <input
            type="search"
            aria-label={`Search: ${label}`}
            placeholder="Search, or Shift-click a range"
            value={search}
            onInput={(event) => setSearch(event.currentTarget.value)}
          />
        )}
        <div
          class="picker-list"
          ref={list}
          style={{ "--item-width": isLong || items[0]?.shortName ? widthFor(items) : "100%" }}
        >
          {shown.map(({ name, shortName, label, checked, partly, aside, roomy }, index) => (
            <div class={aside || roomy || label ? "picker-item roomy" : "picker-item"} key={name}>
              <label class="checkbox">
                <input
                  type="checkbox"
                  checked={checked}
                  indeterminate={!!partly && !checked}
                  tabIndex={index === Math.min(focused, shown.length - 1) ? 0 : -1}
                  onFocus={() => setFocused(index)}
                  onKeyDown={(event) => move(index, event)}
                  onClick={(event) => toggle(index, event)}
                />
                <span>{shortName ?? name}</span>
              </label>
              {label && (
                <span class="hint column-label" title={label}>
                  {label}
                </span>
              )}
              {aside}
            </div>
          ))}
          {found.length === 0 && <p class="hint">Nothing matches.</p>}
          {found.length > shown.length && <p class="hint">Search to see the other {found.length - shown.length}.</p>}
        </div>
      </div>
    </fieldset>
  );
}
