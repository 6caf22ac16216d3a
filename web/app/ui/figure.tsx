import type { ComponentChildren, JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { download } from "./download.ts";
import { ErrorMessage } from "./fields.tsx";
import { pngBlob, svgText } from "./figure-export.ts";
import { useOnDemand } from "./on-demand.tsx";
import { Fold } from "./panel.tsx";
import { loadPlot, type Plot } from "./plot.ts";

interface FigureProps {
  /** The stem of the saved file's name. */
  name: string;
  title: string;
  caption?: ComponentChildren;
  /** What a screen reader says in its place. */
  description: string;
  /** The plot is drawn again whenever this function, or the width, changes. */
  options: (width: number) => Plot.PlotOptions;
  /** The plotted numbers. */
  table?: ComponentChildren;
}

function useWidth(box: RefObject<HTMLElement>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    // A box that is hidden keeps its last drawing.
    const measure = (): void => setWidth((last) => box.current?.clientWidth || last);
    const observer = new ResizeObserver(measure);
    observer.observe(box.current!);
    measure();
    return () => observer.disconnect();
  }, [box]);
  return width;
}

/** One image to a screen reader: Plot's labels on the inner groups would only be noise. */
function asImage(drawing: Element, description: string): Element {
  const svg = drawing.matches("svg") ? drawing : drawing.querySelector(":scope > svg:last-of-type")!;
  for (const part of drawing.querySelectorAll("[aria-label]")) part.removeAttribute("aria-label");
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", description);
  return drawing;
}

export function Figure({ name, title, caption, description, options, table }: FigureProps): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  const width = useWidth(box);
  const [failure, setFailure] = useState<string>();
  const { module: library, failure: loadFailure } = useOnDemand(loadPlot);
  useLayoutEffect(() => {
    if (!library || width === 0) return;
    box.current!.replaceChildren(asImage(library.plot({ width, ...options(width) }), description));
  }, [library, options, width, description]);

  const svg = (): SVGSVGElement => box.current!.querySelector("svg[role=img]")!;
  const saveSvg = (): void => download(`${name}.svg`, svgText(svg()), "image/svg+xml");
  const savePng = (): void =>
    void pngBlob(svg()).then(
      (blob) => download(`${name}.png`, blob),
      (error: Error) => setFailure(error.message),
    );
  const saveButton = (format: string, save: () => void): JSX.Element => (
    <button type="button" class="quiet" disabled={!library} aria-label={`Save as ${format}: ${title}`} onClick={save}>
      {format}
    </button>
  );
  return (
    <figure class="figure">
      <div class="figure-head">
        <h3>{title}</h3>
        <span class="figure-save">
          {saveButton("SVG", saveSvg)}
          {saveButton("PNG", savePng)}
        </span>
      </div>
      <ErrorMessage>{failure}</ErrorMessage>
      {loadFailure}
      <div class="plot" ref={box} />
      {caption && <p class="caption">{caption}</p>}
      {table && (
        <Fold title="The plotted numbers" class="small">
          {table}
        </Fold>
      )}
    </figure>
  );
}
