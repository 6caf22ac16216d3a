// embed.html: one element, set up from the fragment, that tells the page around the frame how tall it is.
import { render } from "preact";
import { readFragment } from "../setup/link.ts";
import { ErrorMessage } from "../ui/fields.tsx";
import { TAG } from "./element.tsx";
import { styleElement } from "./styles.ts";

function reportHeight(): void {
  const height = Math.ceil(document.body.getBoundingClientRect().height);
  parent.postMessage({ type: "manyreg:height", height }, "*");
  parent.postMessage({ subject: "lti.frameResize", height }, "*");
}

/** Only now is the site's origin known, so a second policy names it, before anything from the address is shown. */
function narrowPolicy(): void {
  const own = location.host ? `'self' ${location.origin}` : "'self'";
  const content = `script-src ${own} 'wasm-unsafe-eval'; style-src ${own} 'unsafe-inline'; worker-src blob:`;
  document.head.append(
    Object.assign(document.createElement("meta"), { httpEquiv: "Content-Security-Policy", content }),
  );
}

export function startFrame(main: HTMLElement): void {
  narrowPolicy();
  document.head.append(styleElement());
  addEventListener("hashchange", () => location.reload());
  new ResizeObserver(reportHeight).observe(document.body);
  try {
    const parameters = readFragment(location.hash);
    const element = document.createElement(TAG);
    for (const [name, value] of Object.entries(parameters)) element.setAttribute(name, value);
    document.documentElement.dataset.theme = parameters.theme ?? "auto";
    main.append(element);
  } catch (error) {
    render(<ErrorMessage>{(error as Error).message}</ErrorMessage>, main);
  }
}
