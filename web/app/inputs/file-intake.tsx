// The ways in for a file: a button, a drop and a paste.
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { InputError } from "../../common/input-error.ts";
import { readSettings } from "../../report/settings.ts";
import type { Calculator } from "../calculator/calculator.ts";

const LARGEST_SETTINGS = 2 ** 20;

const isSettings = (file: File): boolean => /\.json$/i.test(file.name);

async function openFile(calculator: Calculator, file: File): Promise<void> {
  if (!isSettings(file)) return calculator.open({ kind: "file", name: file.name, content: file });
  try {
    if (file.size > LARGEST_SETTINGS)
      throw new InputError(
        "invalid-settings",
        "This is too large for a settings file. Save data as CSV, .xlsx or .dta.",
      );
    const { spec, standardErrors, reading } = readSettings(await file.text());
    if (!spec)
      throw new InputError("invalid-settings", "These settings are an experiment: run them with “manyreg simulate”.");
    calculator.applySettings({ ...spec, standardErrors }, reading ?? {});
  } catch (error) {
    calculator.loading.fail(error);
  }
}

/** Data first, so that settings dropped along with it apply to it. */
async function openFiles(calculator: Calculator, files: Iterable<File>): Promise<void> {
  const all = [...files];
  for (const file of [all.find((file) => !isSettings(file)), all.find(isSettings)])
    if (file) await openFile(calculator, file);
}

export function openPasted(calculator: Calculator, text: string): void {
  void calculator.open({ kind: "file", name: "pasted.txt", content: new Blob([text]) });
}

interface FileButtonProps {
  calculator: Calculator;
  label: string;
  class?: string;
}

export function FileButton({ calculator, label, class: kind }: FileButtonProps): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" class={kind} onClick={() => input.current!.click()}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ currentTarget }) => {
          void openFiles(calculator, currentTarget.files ?? []);
          currentTarget.value = "";
        }}
      />
    </>
  );
}

/** Takes drops and pastes anywhere in `area`, and says whether a file is being dragged over it. */
export function useFileIntake(calculator: Calculator, area: () => HTMLElement | null, onOpen?: () => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const element = area();
    if (!element) return;
    const listeners = new AbortController();
    const on = <Name extends keyof HTMLElementEventMap>(name: Name, act: (event: HTMLElementEventMap[Name]) => void) =>
      element.addEventListener(name, act, { signal: listeners.signal });
    on("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setOver(true);
    });
    on("dragleave", (event) => event.relatedTarget === null && setOver(false));
    on("drop", (event) => {
      setOver(false);
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      onOpen?.();
      void openFiles(calculator, event.dataTransfer.files);
    });
    on("paste", ({ clipboardData, target }) => {
      if (!clipboardData || (target as Element).matches("textarea, input:not([type=checkbox])")) return;
      // Spreadsheets put a picture of the cells beside their text.
      const text = clipboardData.getData("text/plain");
      const isTable = text.trim().includes("\n");
      if (!isTable && clipboardData.files.length === 0) return;
      onOpen?.();
      if (isTable) openPasted(calculator, text);
      else void openFiles(calculator, clipboardData.files);
    });
    return () => listeners.abort();
  }, [calculator]);
  return isOver;
}
