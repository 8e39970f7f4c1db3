import './fanouts.css';
import { X } from 'lucide-react';
import { useMemo, useState } from 'react';
import { path } from '../api/client';
import { useRead } from '../api/queries';
import { useStandingName } from '../channels/Outcome';
import { useFormats } from '../text/useFormats';
import { Button } from '../ui/Button';
import { Choices } from '../ui/Choices';
import { Card } from '../ui/Page';
import { Loaded } from '../ui/States';
import { useFilter } from '../ui/useFilter';
import { countsOf } from './cells';
import { ChildList } from './ChildList';
import { ChildMap } from './ChildMap';
import type { FanOut } from './fanOut';
import { useTexts } from './texts';

export function Children({ fanOut }: { fanOut: FanOut }) {
  // The server reads every child for a map, so a large one is asked for more rarely.
  const refresh = fanOut.state === 'running' && 1000 + fanOut.total / 25;
  const map = useRead<{ states: string }>(path`fanouts/${fanOut.id}/map`, { refresh });
  return <Loaded query={map}>{({ states }) => <MapAndList fanOut={fanOut} letters={states} />}</Loaded>;
}

function MapAndList({ fanOut, letters }: { fanOut: FanOut; letters: string }) {
  const t = useTexts();
  const formats = useFormats();
  const nameOf = useStandingName();
  const counts = useMemo(() => countsOf(letters), [letters]);
  const [chosen, setChosen] = useFilter('state');
  const [from, setFrom] = useFilter('from');

  // Whoever opens a fan-out with failures has come for their reasons. Later ones do not take the list away.
  const [hadFailures] = useState(letters.includes('e'));
  const state = chosen || (hadFailures && letters.includes('e') ? 'error' : 'all');

  function list(wanted: string, first = '') {
    setChosen(wanted);
    setFrom(first);
  }

  const options = counts.map(([value, count]) => ({
    value,
    label: (
      <>
        <i className="swatch" style={{ background: `var(--child-${value})` }} />
        {nameOf(value)} {formats.number(count)}
      </>
    ),
  }));
  const all = { value: 'all', label: t('all') };
  return (
    <Card
      title={t('children')}
      actions={<Choices label={t('state')} options={[all, ...options]} value={state} onChange={list} />}
      flush
    >
      <div className="card-body stack child-overview">
        <ChildMap letters={letters} onPick={(first, hasFailures) => list(hasFailures ? 'error' : 'all', `${first}`)} />
        {from && (
          <div className="row">
            {t('listedFrom', { index: Number(from) })}
            <Button label={t('fromStart')} icon={X} iconOnly variant="quiet" onClick={() => setFrom('')} />
          </div>
        )}
      </div>
      <ChildList fanOut={fanOut} state={state === 'all' ? '' : state} from={from} />
    </Card>
  );
}
