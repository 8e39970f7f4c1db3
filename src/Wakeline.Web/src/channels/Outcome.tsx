import './channels.css';
import type { Json } from '../api/json';
import { previewOf } from '../data/preview';
import { useFormats } from '../text/useFormats';
import { Badge, type Tone } from '../ui/Badge';
import { reasonOf, type Standing } from './command';
import { useTexts } from './texts';

const tones: Record<Standing, Tone> = {
  held: 'plain',
  sent: 'asleep',
  retrying: 'warn',
  processing: 'busy',
  completed: 'good',
  error: 'bad',
  cancelled: 'plain',
};

export function useStandingName(): (standing: Standing) => string {
  const t = useTexts();
  return (standing) => t(`state.${standing}`);
}

export function StandingBadge({ standing }: { standing: Standing }) {
  return <Badge tone={tones[standing]}>{useStandingName()(standing)}</Badge>;
}

/** For a table's cell: the result, or why the latest attempt failed. */
export function Outcome({ standing, of }: { standing: Standing; of: { result: Json; lastError: Json } }) {
  if (standing === 'completed') {
    return of.result !== null && <code className="clipped outcome">{previewOf(of.result)}</code>;
  }

  const reason = reasonOf(of.result ?? of.lastError, 400);
  return (
    <span className="outcome reason" data-tone={standing === 'error' ? 'bad' : 'plain'} title={reason}>
      {reason}
    </span>
  );
}

/** How many are in a state. It has the state's colour where that deserves a look. */
export function Count({ of: standing, value }: { of: Standing; value: number }) {
  return (
    <span className="count" data-tone={value > 0 && standing !== 'completed' ? tones[standing] : 'plain'}>
      {useFormats().number(value)}
    </span>
  );
}
