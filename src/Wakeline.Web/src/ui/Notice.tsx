import './Notice.css';
import { CircleAlert, CircleCheck, Info, Moon, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Tone } from './Badge';

const icons = { plain: Info, busy: Info, good: CircleCheck, warn: TriangleAlert, bad: CircleAlert, asleep: Moon };

export function Notice({ tone, action, children }: { tone: Tone; action?: ReactNode; children: ReactNode }) {
  const Icon = icons[tone];
  return (
    <div className="notice" data-tone={tone} role={tone === 'bad' ? 'alert' : undefined}>
      <Icon />
      <div className="verbatim">{children}</div>
      {action}
    </div>
  );
}
