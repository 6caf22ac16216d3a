import { h, type JSX } from "preact";
import { useEffect, useMemo, useState } from "preact/hooks";
import { MAX_SHARED_BYTES } from "../../data/limits.ts";
import { formatCount } from "../../report/format.ts";
import type { Dataset } from "../calculator/dataset.ts";
import { LONG_LINK, MAX_LINK } from "../setup/link.ts";
import { pack } from "../setup/packing.ts";
import { writeDisplay, type Parameters } from "../setup/parameters.ts";
import type { Display } from "../setup/setup.ts";
import { download } from "../ui/download.ts";
import { Checkbox, ErrorMessage, Segments, TextField } from "../ui/fields.tsx";
import { Fold } from "../ui/panel.tsx";
import { Task } from "../ui/task.ts";
import { CopyBox } from "../ui/text-export.tsx";
import { DisplayOptions, suggestedDisplay } from "./display-options.tsx";
import { scriptText, SITE } from "./script.ts";
import { elementSnippet, iframeSnippet, pageLink, standalonePage, suggestedHeight } from "./snippets.ts";

const KINDS = {
  link: ["Link", "Opens this page with everything as it is now."],
  iframe: ["Iframe", "For Canvas, Moodle and other course sites that remove scripts."],
  element: ["Element", "For Quarto, R Markdown, reveal.js and plain HTML. One script tag serves any number on a page."],
  file: ["HTML file", "One file with the calculator, the data and the settings inside. It works offline, from disk."],
} as const;
type Kind = keyof typeof KINDS;

export interface ShareProps {
  /** The analysis or experiment, with any file by name only. */
  content: Parameters;
  /** Absent for the lab. */
  dataset?: Dataset;
}

const isLocal = (site: string): boolean => /^(file:|https?:\/\/(localhost|127\.|\[::1\]))/.test(site);
const asFolder = (site: string): string =>
  site
    .trim()
    .replace(/(index\.html)?(#.*)?$/, "")
    .replace(/\/?$/, "/");

function usePacked(file: Blob | undefined): Task<string> {
  const task = useMemo(() => new Task<string>(), [file]);
  useEffect(() => {
    const tooLarge = `The data is over ${MAX_SHARED_BYTES / 2 ** 20} MB, too large to carry along. Put it on a web server and open it by its address, or send it with a settings file.`;
    if (file && file.size > MAX_SHARED_BYTES) task.fail(new Error(tooLarge));
    else if (file) void task.run(() => pack(file));
  }, [task]);
  return task;
}

function LengthNote({ length }: { length: number }): JSX.Element | null {
  if (length <= LONG_LINK) return null;
  const size = `The address has ${formatCount(length)} characters`;
  if (length <= MAX_LINK)
    return <p class="note">{size}. Browsers open it, but some mail programs and course sites cut it short.</p>;
  return (
    <ErrorMessage>
      {size}, which is too long. Leave the data out, open it by a web address, or use the element or the HTML file.
    </ErrorMessage>
  );
}

export function Share({ content: named, dataset }: ShareProps): JSX.Element {
  const [kind, setKind] = useState<Kind>("link");
  const [address, setAddress] = useState(SITE ?? "");
  const [withData, setWithData] = useState(false);
  const [chosenDisplay, setDisplay] = useState<Display>();
  const display = chosenDisplay ?? suggestedDisplay(named);

  const source = dataset?.source.kind;
  const carriesData = kind === "file" ? source === "file" || source === "url" : withData && source === "file";
  const packed = usePacked(carriesData ? dataset?.content : undefined);
  const data = packed.result.value;
  const content: Parameters = data ? { ...named, name: dataset!.name, data } : { ...named };
  if (data) delete content.src;
  const shown = writeDisplay(display, !dataset);
  const parameters = { ...content, ...shown };

  const site = asFolder(address);
  const link = pageLink(site, content);
  const isInAddress = kind === "link" || kind === "iframe";
  const isReady = (!carriesData || !!data) && !(isInAddress && link.length > MAX_LINK);
  const snippets = {
    link: () => link,
    iframe: () => iframeSnippet(site, content, shown, suggestedHeight(display.panels)),
    element: () => elementSnippet(site, parameters),
  };
  const title = dataset ? `${named.hypothesis ? "A test" : "A regression"} on ${dataset.name}` : "A simulation";
  const saving = useMemo(() => new Task<void>(), []);
  const save = (): void =>
    void saving.run(async () =>
      download("manyreg.html", standalonePage(title, parameters, await scriptText()), "text/html"),
    );
  const kinds = Object.entries(KINDS).map(([value, [label]]) => ({ value: value as Kind, label }));

  return (
    <>
      <Segments label="Way of sharing" value={kind} choices={kinds} onChange={setKind} />
      <p>{KINDS[kind][1]}</p>
      {kind !== "file" && source === "file" && (
        <>
          <Checkbox label="Include the data" checked={withData} onChange={setWithData} />
          <p class="hint">
            {withData ? "Whoever gets this can read all of" : "Without it, readers are asked to open"} {dataset!.name}.
          </p>
        </>
      )}
      {kind !== "link" && <DisplayOptions display={display} onChange={setDisplay} forLab={!dataset} />}
      {kind !== "file" && isLocal(SITE ?? "") && (
        <>
          <TextField label="Address of the site" value={address} onChange={setAddress} />
          {isLocal(site) && (
            <p class="hint">
              This address works only on this computer. To reach others, <a href="manual/hosting.html">host the site</a>{" "}
              and give its address here.
            </p>
          )}
        </>
      )}
      <ErrorMessage>{(packed.error.value ?? saving.error.value)?.message}</ErrorMessage>
      {isInAddress && <LengthNote length={link.length} />}
      {isReady && kind === "file" && (
        <div class="actions">
          <button type="button" class="primary" onClick={save}>
            Save manyreg.html
          </button>
        </div>
      )}
      {isReady && kind !== "file" && (
        <CopyBox label={`${KINDS[kind][0]} to copy`} text={snippets[kind]()} rows={kind === "link" ? 3 : 7}>
          {kind === "link" && (
            <a href={pageLink(`${SITE}index.html`, content)} target="_blank" rel="noreferrer">
              Preview in a new tab
            </a>
          )}
        </CopyBox>
      )}
      {isReady && kind !== "link" && (
        <Fold title="Preview" class="small">
          {h("manyreg-calculator", { ...parameters, key: JSON.stringify(parameters) })}
        </Fold>
      )}
    </>
  );
}
