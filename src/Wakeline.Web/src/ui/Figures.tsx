import './Figures.css';
import type { ReactNode } from 'react';
import type { Tone } from './Badge';

export interface Figure {
  label: string;
  value: ReactNode;
  note?: string;
  /** Only for a value that should catch the eye. */
  tone?: Tone | false;
}

/** A row of headline numbers. */
export function Figures({ figures }: { figures: Figure[] }) {
  return (
    <dl className="figures">
      {figures.map(({ label, value, note, tone }) => (
        <div key={label} className="card" data-tone={tone || undefined}>
          <dt>{label}</dt>
          <dd>{value}</dd>
          {note && <dd className="muted">{note}</dd>}
        </div>
      ))}
    </dl>
  );
}
