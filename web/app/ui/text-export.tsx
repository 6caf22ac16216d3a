import type { ComponentChildren, JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { download } from "./download.ts";
import { Segments } from "./fields.tsx";

/** A box with megabytes in it would stall the page. */
const MOST_SHOWN = 200_000;

interface CopyBoxProps {
  label: string;
  text: string;
  rows?: number;
  /** Tables and code scroll sideways instead of wrapping. */
  keepLines?: boolean;
  /** It is copied as formatted text, which a word processor pastes as a table. */
  isHtml?: boolean;
  /** Further controls beside "Copy". */
  children?: ComponentChildren;
}

export function CopyBox({ label, text, rows = 4, keepLines, isHtml, children }: CopyBoxProps): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const [outcome, setOutcome] = useState("");
  const isCut = !!keepLines && text.length > MOST_SHOWN;
  useEffect(() => setOutcome(""), [text]);
  async function copy(): Promise<void> {
    try {
      if (isHtml)
        await navigator.clipboard.write([
          new ClipboardItem({
            "text/html": new Blob([text], { type: "text/html" }),
            "text/plain": new Blob([text], { type: "text/plain" }),
          }),
        ]);
      else await navigator.clipboard.writeText(text);
      setOutcome("Copied.");
    } catch {
      // Frames and pages without HTTPS have no clipboard.
      if (isHtml || isCut) return setOutcome("It cannot be copied from here. Save the file, and open that.");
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
        value={isCut ? `${text.slice(0, MOST_SHOWN)}\n… The rest is not shown here, but is copied and saved.` : text}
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
  /** A second file that the text needs, too large to be shown. */
  companion?: () => Omit<TextFormat, "companion"> | undefined;
}

export function TextExport({ formats }: { formats: readonly TextFormat[] }): JSX.Element {
  const [chosen, setChosen] = useState(0);
  const format = formats[chosen] ?? formats[0]!;
  const [text, companion] = useMemo(() => [format.text(), format.companion?.()] as const, [format]);
  const choices = formats.map(({ label }, value) => ({ label, value }));
  return (
    <>
      <Segments label="Format" value={chosen} choices={choices} onChange={setChosen} />
      <CopyBox
        label={`${format.label} export`}
        text={text}
        rows={10}
        keepLines={!format.file.endsWith(".txt")}
        isHtml={format.file.endsWith(".html")}
      >
        <button type="button" onClick={() => download(format.file, text)}>
          Save {format.file}
        </button>
        {companion && (
          <button type="button" onClick={() => download(companion.file, companion.text())}>
            Save {companion.label}
          </button>
        )}
      </CopyBox>
    </>
  );
}
