import './fanouts.css';
import { isCancellation } from '../channels/command';
import { useFormats } from '../text/useFormats';
import { Badge } from '../ui/Badge';
import { useNow } from '../ui/Time';
import type { FanOut } from './fanOut';
import { useTexts } from './texts';

const tones = { running: 'busy', completed: 'good', error: 'bad', cancelled: 'plain' } as const;

export function FanOutBadge({ fanOut }: { fanOut: FanOut }) {
  const t = useTexts();
  const state = isCancellation(fanOut.error) ? 'cancelled' : fanOut.state;
  return <Badge tone={tones[state]}>{t(`state.${state}`)}</Badge>;
}

export function Progress({ fanOut: { total, completed, failed, cancelled } }: { fanOut: FanOut }) {
  const t = useTexts();
  const formats = useFormats();
  const parts = Object.entries({ completed, error: failed, cancelled }).filter(([, count]) => count > 0);

  // Rounded down, so that 100% means all.
  const share = total === 0 ? 1 : Math.floor((completed / total) * 1000) / 1000;
  return (
    <div className="progress-line">
      <div className="row">
        <span>{t('progress', { completed, total })}</span>
        <span className="muted">{formats.percent(share)}</span>
      </div>
      <div className="progress" aria-hidden>
        {parts.map(([state, count]) => (
          <i key={state} style={{ width: `${(count / total) * 100}%`, background: `var(--child-${state})` }} />
        ))}
      </div>
    </div>
  );
}

export function Elapsed({ fanOut: { state, createdAt, updatedAt } }: { fanOut: FanOut }) {
  const formats = useFormats();
  const [start, now] = [Date.parse(createdAt), useNow()];
  const elapsed = state === 'running' ? Math.floor((now - start) / 1000) * 1000 : Date.parse(updatedAt) - start;
  return <time>{formats.duration(Math.max(elapsed, 0))}</time>;
}
