import { AlarmClock, Plus, SearchX } from 'lucide-react';
import { useState } from 'react';
import { useMay } from '../api/caller';
import { usePages } from '../api/queries';
import { TargetView } from '../targets/TargetView';
import { useFormats } from '../text/useFormats';
import { Button } from '../ui/Button';
import { Copyable } from '../ui/Copyable';
import { SelectField } from '../ui/Field';
import { Card, Filters, Page } from '../ui/Page';
import { Empty } from '../ui/States';
import { SuggestField } from '../ui/SuggestField';
import { PagedTable } from '../ui/Table';
import { useFilter, useSettled } from '../ui/useFilter';
import { NewTimerDialog } from './NewTimerDialog';
import { Owner } from './Owner';
import { useTexts } from './texts';
import { timerStates, type Timer } from './timer';
import { TimerActions } from './TimerActions';
import { TimerName } from './TimerName';
import { Countdown, Schedule, TimerBadge } from './When';

const example = 'wakeline timer set inbox-agent follow-up "Has the supplier answered?" --interval 1200 --to agents';

export function TimerList() {
  const t = useTexts();
  const formats = useFormats();
  const seesAllOwners = useMay('readOnly');
  const [owner, setOwner] = useFilter('owner');
  const [state, setState] = useFilter('state');
  const [chosenOrder, setOrder] = useFilter('order');
  const [isCreating, setCreating] = useState(false);
  const orders = ['', 'sleeping', 'paused'].includes(state) ? (['next', 'newest'] as const) : (['newest'] as const);
  const order = orders.find((one) => one === chosenOrder);
  const query = {
    owner: useSettled(owner),
    state: state === 'all' ? null : state,
    live: !state,
    order: order ?? 'owner',
  };
  const pages = usePages<Timer>('timers', { query, refresh: 2000 });
  const owners = useOwnersSeen(pages.current.data?.data);
  const create = <Button label={t('new')} icon={Plus} variant="primary" onClick={() => setCreating(true)} />;
  const empty =
    owner || state ? (
      <Empty icon={SearchX} title={t('noMatch')} text={owner && t('noMatchText')} />
    ) : (
      <Empty icon={AlarmClock} title={t('empty')} text={t('emptyText')}>
        <Copyable text={example} />
      </Empty>
    );
  return (
    <Page title={t('title')} summary={t('summary')} actions={useMay('agent') && create}>
      <Filters>
        {seesAllOwners && (
          <SuggestField label={t('owner')} type="search" suggestions={owners} value={owner} onChange={setOwner} />
        )}
        <SelectField
          label={t('state')}
          options={[
            { value: '', label: t('state.live') },
            ...[...timerStates, 'all' as const].map((value) => ({ value, label: t(`state.${value}`) })),
          ]}
          value={state}
          onChange={setState}
        />
        <SelectField
          label={t('order')}
          options={[
            { value: '', label: t('order.owner') },
            ...orders.map((value) => ({ value, label: t(`order.${value}`) })),
          ]}
          value={order ?? ''}
          onChange={setOrder}
        />
      </Filters>
      <Card flush>
        <PagedTable
          label={t('title')}
          pages={pages}
          rowKey={(timer) => timer.id}
          groups={order ? undefined : { of: (timer) => timer.owner, header: (name) => <Owner owner={name} /> }}
          empty={empty}
          columns={[
            { header: t('timer'), cell: (timer) => <TimerName timer={timer} /> },
            { header: t('wakes'), cell: (timer) => <Next of={timer} /> },
            { header: t('schedule'), cell: (timer) => <Schedule timer={timer} /> },
            order
              ? { header: t('owner'), cell: (timer) => <Owner owner={timer.owner} /> }
              : { header: t('target'), cell: (timer) => <TargetView target={timer.target} /> },
            { header: t('fires'), isNumber: true, cell: (timer) => formats.number(timer.fires) },
            { cell: (timer) => <TimerActions timer={timer} isInRow /> },
          ]}
        />
      </Card>
      {isCreating && <NewTimerDialog owner={owner} owners={owners} onClose={() => setCreating(false)} />}
    </Page>
  );
}

function Next({ of: timer }: { of: Timer }) {
  return timer.state === 'sleeping' && timer.nextAt ? <Countdown to={timer.nextAt} /> : <TimerBadge timer={timer} />;
}

/** They are remembered, since half a name in the filter finds no timer to take a suggestion from. */
function useOwnersSeen(timers: Timer[] = []): string[] {
  const [seen, setSeen] = useState<string[]>([]);
  const fresh = timers.map(({ owner }) => owner).filter((owner) => !seen.includes(owner));
  if (fresh.length > 0) {
    setSeen([...new Set([...seen, ...fresh])]);
  }

  return seen.filter((owner) => !owner.startsWith('wakeline:'));
}
