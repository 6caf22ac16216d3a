// <manyreg-calculator>. Its shadow root keeps styles in and out; all elements on a page share the one engine.
import { render, type JSX } from "preact";
import { PARAMETER_NAMES, readParameters, type Parameters } from "../setup/parameters.ts";
import { ErrorMessage } from "../ui/fields.tsx";
import { Embed } from "./embed.tsx";
import { styleElement } from "./styles.ts";

export const TAG = "manyreg-calculator";

class CalculatorElement extends HTMLElement {
  static readonly observedAttributes = PARAMETER_NAMES;

  readonly #root = document.createElement("div");
  readonly #watcher = new IntersectionObserver((entries) => {
    if (entries.some((entry) => entry.isIntersecting)) this.#start();
  });

  constructor() {
    super();
    this.#root.className = "manyreg embed";
    this.attachShadow({ mode: "open" }).append(styleElement(), this.#root);
    // The page cannot tell that a field in a shadow root has the focus, so a slide deck would take its keys as shortcuts.
    for (const name of ["keydown", "keypress", "keyup"])
      this.#root.addEventListener(name, (event) => event.stopPropagation());
  }

  connectedCallback(): void {
    this.#root.dataset.theme = this.getAttribute("theme") ?? "auto";
    this.#watcher.observe(this);
  }

  disconnectedCallback(): void {
    this.#watcher.disconnect();
    render(null, this.#root);
  }

  /** Starts again when next seen, so several attributes set together cost one run. */
  attributeChangedCallback(): void {
    if (!this.isConnected) return;
    this.disconnectedCallback();
    this.connectedCallback();
  }

  #start(): void {
    this.#watcher.disconnect();
    render(this.#view(), this.#root);
  }

  #view(): JSX.Element {
    const parametersOf = (names: readonly string[]): Parameters =>
      Object.fromEntries(
        names.filter((name) => this.hasAttribute(name)).map((name) => [name, this.getAttribute(name)]),
      );
    const emit = (name: string, detail: unknown): boolean =>
      this.dispatchEvent(new CustomEvent(`manyreg-${name}`, { detail, bubbles: true, composed: true }));
    try {
      const setup = readParameters(parametersOf(PARAMETER_NAMES));
      return <Embed setup={setup} inline={parametersOf(["data", "csv"])} emit={emit} />;
    } catch (error) {
      return <ErrorMessage>{(error as Error).message}</ErrorMessage>;
    }
  }
}

export function defineElement(): void {
  if (!customElements.get(TAG)) customElements.define(TAG, CalculatorElement);
}
