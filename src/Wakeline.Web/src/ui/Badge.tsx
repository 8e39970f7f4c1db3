import './Badge.css';
import type { ReactNode } from 'react';

/** What a colour means. Queued and cancelled things are plain, running ones busy, and waiting ones asleep. */
export type Tone = 'plain' | 'busy' | 'good' | 'warn' | 'bad' | 'asleep';

export function Badge({ tone = 'plain', children }: { tone?: Tone; children: ReactNode }) {
  return (
    <span className="badge" data-tone={tone}>
      {children}
    </span>
  );
}
