import './timers.css';
import { Link } from 'wouter';
import { path } from '../api/client';
import { previewOf } from '../data/preview';
import type { Timer } from './timer';

/** A timer in a list: its name, and the start of its prompt. */
export function TimerName({ timer: { id, name, prompt } }: { timer: Timer }) {
  return (
    <div className="timer-cell">
      <Link className="clipped entry" href={path`/timers/${id}`}>
        {name}
      </Link>
      <span className="clipped muted" title={previewOf(prompt, 1000)}>
        {previewOf(prompt)}
      </span>
    </div>
  );
}
