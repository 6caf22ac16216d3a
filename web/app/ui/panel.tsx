import type { ComponentChildren, JSX } from "preact";
import { useEffect, useState } from "preact/hooks";

interface PanelProps {
  title: string;
  /** Controls on the title's line. */
  actions?: ComponentChildren;
  class?: string;
  children: ComponentChildren;
}

export function Panel({ title, actions, class: extra = "", children }: PanelProps): JSX.Element {
  return (
    <section class={`panel ${extra}`}>
      <div class="panel-head">
        <h2>{title}</h2>
        {actions}
      </div>
      {children}
    </section>
  );
}

interface FoldProps {
  title: string;
  /** A few words on what is inside, seen while it is folded. */
  summary?: string;
  /** Unfolds it on becoming true, for example to show an error. */
  open?: boolean;
  class?: string;
  children: ComponentChildren;
}

/** Its content is rendered only while it is open, so folded plots and long lists cost nothing. */
export function Fold({ title, summary, open = false, class: extra = "", children }: FoldProps): JSX.Element {
  const [isOpen, setOpen] = useState(open);
  useEffect(() => {
    if (open) setOpen(true);
  }, [open]);
  const heading = extra.split(" ").includes("major") && ({ role: "heading", "aria-level": 2 } as const);
  return (
    <details class={`fold ${extra}`} open={isOpen} onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <span class="fold-title" {...heading}>
          {title}
        </span>{" "}
        {summary && <span class="fold-summary">{summary}</span>}
      </summary>
      {isOpen && <div class="fold-body">{children}</div>}
    </details>
  );
}
