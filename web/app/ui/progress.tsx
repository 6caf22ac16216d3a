import type { JSX } from "preact";

interface ProgressProps {
  fraction: number;
  label: string;
  onCancel: () => void;
}

export function ProgressBar({ fraction, label, onCancel }: ProgressProps): JSX.Element {
  return (
    <div class="progress">
      <span class="progress-label">{label}</span>
      <progress value={fraction} max={1} aria-label={label} />
      <button type="button" class="quiet" onClick={onCancel}>
        Cancel
      </button>
    </div>
  );
}
