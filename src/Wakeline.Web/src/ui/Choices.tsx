import './Choices.css';
import type { ReactNode } from 'react';

interface Props {
  label: string;
  options: readonly { value: string; label: ReactNode }[];
  value: string;
  onChange: (value: string) => void;
}

/** A few buttons of which one is pressed, to choose what a list or a chart shows. */
export function Choices({ label, options, value, onChange }: Props) {
  return (
    <div className="choices" role="group" aria-label={label}>
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          className="button"
          data-variant="quiet"
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
        >
          {option.label}
        </button>
      ))}
    </div>
  );
}
