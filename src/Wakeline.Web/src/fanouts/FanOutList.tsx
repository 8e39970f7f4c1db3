import { SearchX, Split } from 'lucide-react';
import { Link } from 'wouter';
import { path } from '../api/client';
import { usePages } from '../api/queries';
import { Count } from '../channels/Outcome';
import { TargetView } from '../targets/TargetView';
import { Copyable } from '../ui/Copyable';
import { SelectField } from '../ui/Field';
import { Card, Filters, Page } from '../ui/Page';
import { Empty } from '../ui/States';
import { PagedTable } from '../ui/Table';
import { RelativeTime } from '../ui/Time';
import { useFilter } from '../ui/useFilter';
import { fanOutStates, shortId, type FanOut } from './fanOut';
import { Elapsed, FanOutBadge, Progress } from './Progress';
import { useTexts } from './texts';

export function FanOutList() {
  const t = useTexts();
  const [state, setState] = useFilter('state');
  const pages = usePages<FanOut>('fanouts', { query: { state }, refresh: 2000 });
  const states = fanOutStates.map((value) => ({
    value,
    label: t(value === 'error' ? 'notCompleted' : `state.${value}`),
  }));
  const empty = state ? (
    <Empty icon={SearchX} title={t('noMatch')} />
  ) : (
    <Empty icon={Split} title={t('empty')} text={t('emptyText')}>
      <Copyable text={`echo '["one", "two", "three"]' | wakeline fanout start - --to shout`} />
    </Empty>
  );
  return (
    <Page title={t('title')} summary={t('summary')}>
      <Filters>
        <SelectField
          label={t('state')}
          options={[{ value: '', label: t('all') }, ...states]}
          value={state}
          onChange={setState}
        />
      </Filters>
      <Card flush>
        <PagedTable
          label={t('title')}
          pages={pages}
          rowKey={(fanOut) => fanOut.id}
          empty={empty}
          columns={[
            {
              header: t('fanOut'),
              cell: (fanOut) => <Link href={path`/fanouts/${fanOut.id}`}>{shortId(fanOut)}</Link>,
            },
            { header: t('target'), cell: (fanOut) => <TargetView target={fanOut.target} /> },
            { header: t('state'), cell: (fanOut) => <FanOutBadge fanOut={fanOut} /> },
            { header: t('children'), cell: (fanOut) => <Progress fanOut={fanOut} /> },
            { header: t('state.error'), isNumber: true, cell: ({ failed }) => <Count of="error" value={failed} /> },
            { header: t('started'), cell: (fanOut) => <RelativeTime at={fanOut.createdAt} /> },
            { header: t('duration'), isNumber: true, cell: (fanOut) => <Elapsed fanOut={fanOut} /> },
          ]}
        />
      </Card>
    </Page>
  );
}
