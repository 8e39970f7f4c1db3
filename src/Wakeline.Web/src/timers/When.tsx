import './timers.css';
import { useLocale } from '../text/preferences';
import { useFormats } from '../text/useFormats';
import { Badge, type Tone } from '../ui/Badge';
import { useNow } from '../ui/Time';
import { cronInWords } from './cron';
import { useTexts } from './texts';
import type { Timer } from './timer';

const tones: Record<Timer['state'], Tone> = { sleeping: 'asleep', paused: 'warn', done: 'good', cancelled: 'plain' };

export function TimerBadge({ timer: { state, replacedBy } }: { timer: Timer }) {
  const t = useTexts();
  return <Badge tone={tones[state]}>{t(replacedBy ? 'replaced' : `state.${state}`)}</Badge>;
}

export function Countdown({ to }: { to: string }) {
  const t = useTexts();
  const formats = useFormats();
  const seconds = Math.ceil((Date.parse(to) - useNow()) / 1000);
  return (
    <time className="countdown" dateTime={to} title={formats.dateTime(to)}>
      {seconds > 0 ? t('in', { duration: formats.duration(seconds * 1000) }) : t('due')}
    </time>
  );
}

/** The schedule in words. */
export function Schedule({ timer: { every, cron, timeZone } }: { timer: Timer }) {
  const t = useTexts();
  const formats = useFormats();
  const locale = useLocale();
  if (cron === null) {
    return every === null ? t('once') : t('everyDuration', { duration: formats.duration(every * 1000) });
  }

  return (
    <span className="schedule" title={cron}>
      {cronInWords(cron, locale) ?? <code>{cron}</code>} <span className="muted">({timeZone})</span>
    </span>
  );
}
