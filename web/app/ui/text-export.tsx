import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { download } from "./download.ts";
import { Segments } from "./fields.tsx";

interface CopyBoxProps {
  label: string;
  text: string;
  rows?: number;
  /** Tables and code scroll sideways instead of wrapping. */
  keepLines?: boolean;
  /** Further controls beside "Copy". */
  children?: ComponentChildren;
}

export function CopyBox({ label, text, rows = 4, keepLines, children }: CopyBoxProps): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState("");
  useEffect(() => setOutcome(""), [text]);
  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      // Frames and pages without HTTPS have no clipboard.
      box.current!.select();
      setOutcome("Selected: press Ctrl+C or ⌘C.");
    }
  }
  return (
    <div class="copy-box">
      <textarea
        ref={box}
        class="code"
        readOnly
        rows={rows}
        wrap={keepLines ? "off" : "soft"}
        aria-label={label}
        value={text}
      />
      <div class="actions">
        <button type="button" onClick={() => void copy()}>
          Copy
        </button>
        {children}
        <span class="hint" role="status">
          {outcome}
        </span>
      </div>
    </div>
  );
}

export interface TextFormat {
  label: string;
  file: string;
  text: () => string;
}

export function TextExport({ formats }: { formats: readonly TextFormat[] }): JSX.Element {
  const [chosen, setChosen] = useState(0);
  const format = formats[chosen] ?? formats[0]!;
  const text = format.text();
  const choices = formats.map(({ label }, value) => ({ label, value }));
  return (
    <>
      <Segments label="Format" value={chosen} choices={choices} onChange={setChosen} />
      <CopyBox label={`${format.label} export`} text={text} rows={10} keepLines={!format.file.endsWith(".txt")}>
        <button type="button" onClick={() => download(format.file, text)}>
          Save {format.file}
        </button>
      </CopyBox>
    </>
  );
}
