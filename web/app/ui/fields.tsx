import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";

export function ErrorMessage({ id, children }: { id?: string; children: ComponentChildren }): JSX.Element | null {
  return children ? (
    <div class="error" id={id} role="alert">
      {children}
    </div>
  ) : null;
}

interface FieldProps<Value> {
  label: string;
  value: Value;
  onChange: (value: Value) => void;
  error?: string;
  disabled?: boolean;
  /** "inline" puts the label beside the control; "unlabelled" leaves it to screen readers. */
  layout?: "inline" | "unlabelled";
}

interface ControlAttributes {
  id: string;
  disabled?: boolean;
  "aria-invalid": boolean;
  "aria-describedby"?: string;
}

type FrameProps = Pick<FieldProps<never>, "label" | "error" | "disabled" | "layout"> & {
  control: (attributes: ControlAttributes) => JSX.Element;
};

function Field({ label, error, disabled, layout, control }: FrameProps): JSX.Element {
  const id = useId();
  return (
    <div class={`field ${layout ?? ""} ${error ? "wide" : ""}`}>
      <label for={id} class={layout === "unlabelled" ? "visually-hidden" : undefined}>
        {label}
      </label>
      {control({ id, disabled, "aria-invalid": !!error, "aria-describedby": error ? `${id}-error` : undefined })}
      <ErrorMessage id={`${id}-error`}>{error}</ErrorMessage>
    </div>
  );
}

export function TextField({ value, onChange, ...frame }: FieldProps<string>): JSX.Element {
  const control = (attributes: ControlAttributes): JSX.Element => (
    <input {...attributes} value={value} spellcheck={false} onInput={(event) => onChange(event.currentTarget.value)} />
  );
  return <Field {...frame} control={control} />;
}

/** Reports NaN for text that is no number, so that results for the last good value do not pass for current. */
export function NumberField({ value, onChange, ...frame }: FieldProps<number>): JSX.Element {
  const [typed, setTyped] = useState("");
  const parse = (text: string): number => (text.trim() === "" ? NaN : Number(text));
  const control = (attributes: ControlAttributes): JSX.Element => (
    <input
      {...attributes}
      inputMode="decimal"
      value={Object.is(parse(typed), value) ? typed : String(value)}
      onInput={({ currentTarget }) => {
        setTyped(currentTarget.value);
        onChange(parse(currentTarget.value));
      }}
    />
  );
  const error = Number.isNaN(value) ? "Type a number, with a point for decimals and no other marks." : frame.error;
  return <Field {...frame} error={error} control={control} />;
}

interface ParsedProps<Value> extends Pick<FieldProps<Value>, "label" | "onChange"> {
  /** The current value, written out. */
  text: string;
  parse: (text: string) => Value | null;
  /** Shown when `parse` gives null. */
  expected: string;
}

/** For a value that is costly to apply: it is reported on Enter or on leaving the field, not at each key. */
export function ParsedField<Value>({ label, text, parse, expected, onChange }: ParsedProps<Value>): JSX.Element {
  const [draft, setDraft] = useState<{ typed: string; isRefused?: boolean }>();
  function commit(typed: string): void {
    const value = parse(typed);
    setDraft(value === null ? { typed, isRefused: true } : undefined);
    if (value !== null) onChange(value);
  }
  const control = (attributes: ControlAttributes): JSX.Element => (
    <input
      {...attributes}
      value={draft?.typed ?? text}
      spellcheck={false}
      onInput={({ currentTarget }) => setDraft({ ...draft, typed: currentTarget.value })}
      onChange={({ currentTarget }) => commit(currentTarget.value)}
    />
  );
  return <Field label={label} error={draft?.isRefused ? expected : undefined} control={control} />;
}

export interface Choice<Value> {
  value: Value;
  label: string;
  /** The heading that it stands under in a menu. Those without one come first. */
  group?: string;
}

type SelectProps<Value> = FieldProps<Value> & { choices: readonly Choice<Value>[] };

export function SelectField<Value>({ value, onChange, choices, ...frame }: SelectProps<Value>): JSX.Element {
  const chosen = choices.findIndex((choice) => choice.value === value);
  const groups = [...new Set(choices.flatMap((choice) => choice.group ?? []))];
  const optionsUnder = (group?: string): JSX.Element[] =>
    choices.flatMap((choice, index) => (choice.group === group ? <option value={index}>{choice.label}</option> : []));
  const control = (attributes: ControlAttributes): JSX.Element => (
    <select
      {...attributes}
      value={chosen}
      onChange={(event) => onChange(choices[Number(event.currentTarget.value)]!.value)}
    >
      {chosen < 0 && (
        <option value={-1} disabled>
          {String(value)}
        </option>
      )}
      {optionsUnder(undefined)}
      {groups.map((group) => (
        <optgroup label={group}>{optionsUnder(group)}</optgroup>
      ))}
    </select>
  );
  return <Field {...frame} control={control} />;
}

interface CheckboxProps {
  label: ComponentChildren;
  checked: boolean;
  onChange: (checked: boolean) => void;
  disabled?: boolean;
}

export function Checkbox({ label, onChange, ...state }: CheckboxProps): JSX.Element {
  return (
    <label class="checkbox">
      <input type="checkbox" {...state} onChange={(event) => onChange(event.currentTarget.checked)} />
      <span>{label}</span>
    </label>
  );
}

interface ChipProps {
  /** What a screen reader says; it names the row too. */
  label: string;
  pressed: boolean;
  onClick: () => void;
  children: ComponentChildren;
}

/** A small switch at the end of a row. */
export function Chip({ label, pressed, onClick, children }: ChipProps): JSX.Element {
  return (
    <button type="button" class="chip" aria-pressed={pressed} aria-label={label} onClick={onClick}>
      {children}
    </button>
  );
}

interface SegmentsProps<Value> extends Pick<FieldProps<Value>, "label" | "value" | "onChange"> {
  choices: readonly Choice<Value>[];
}

/** A row of buttons of which one is pressed. */
export function Segments<Value>({ label, value, choices, onChange }: SegmentsProps<Value>): JSX.Element {
  return (
    <div class="segments" role="group" aria-label={label}>
      {choices.map((choice) => (
        <button type="button" aria-pressed={choice.value === value} onClick={() => onChange(choice.value)}>
          {choice.label}
        </button>
      ))}
    </div>
  );
}
