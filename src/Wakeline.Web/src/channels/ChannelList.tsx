import { Inbox, Plus, SearchX, Send } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import { useMay } from '../api/caller';
import { usePages } from '../api/queries';
import { TargetView } from '../targets/TargetView';
import { useFormats } from '../text/useFormats';
import { Badge } from '../ui/Badge';
import { Button } from '../ui/Button';
import { Copyable } from '../ui/Copyable';
import { SelectField, TextField } from '../ui/Field';
import { Card, Filters, Page } from '../ui/Page';
import { Empty } from '../ui/States';
import { PagedTable } from '../ui/Table';
import { useFilter, useSettled } from '../ui/useFilter';
import { channelHref } from './addresses';
import type { Channel } from './channel';
import { commandStates } from './command';
import { Count } from './Outcome';
import { SendDialog } from './SendDialog';
import { SettingsDialog } from './SettingsDialog';
import { useTexts } from './texts';

export function ChannelList() {
  const t = useTexts();
  const formats = useFormats();
  const [search, setSearch] = useFilter('search');
  const [order, setOrder] = useFilter('order');
  const [dialog, setDialog] = useState<'send' | 'settings'>();
  const pages = usePages<Channel>('channels', { query: { search: useSettled(search), order }, refresh: 3000 });
  const actions = useMay() && (
    <>
      <Button label={t('setUp')} icon={Plus} onClick={() => setDialog('settings')} />
      <Button label={t('sendCommand')} icon={Send} variant="primary" onClick={() => setDialog('send')} />
    </>
  );
  const empty =
    search || order ? (
      <Empty icon={SearchX} title={t(search ? 'noMatch' : 'nothingWaits')} />
    ) : (
      <Empty icon={Inbox} title={t('empty')} text={t('emptyText')}>
        <Copyable text={'wakeline work shout -- tr a-z A-Z &\nwakeline send shout "good morning" --wait'} />
      </Empty>
    );
  return (
    <Page title={t('title')} summary={t('summary')} actions={actions}>
      <Filters>
        <TextField label={t('search')} type="search" value={search} onChange={setSearch} />
        <SelectField
          label={t('show')}
          options={[
            { value: '', label: t('order.name') },
            { value: 'waiting', label: t('order.waiting') },
          ]}
          value={order}
          onChange={setOrder}
        />
      </Filters>
      <Card flush>
        <PagedTable
          label={t('title')}
          pages={pages}
          rowKey={(channel) => channel.name}
          empty={empty}
          columns={[
            { header: t('channel'), cell: (channel) => <ChannelName of={channel} /> },
            { header: t('handler'), cell: (channel) => <TargetView target={channel.handler} /> },
            ...commandStates.map((state) => ({
              header: t(`state.${state}`),
              isNumber: true,
              cell: ({ counts }: Channel) => <Count of={state} value={counts[state]} />,
            })),
            {
              header: t('longestWait'),
              isNumber: true,
              cell: ({ oldestAgeSeconds: age }) => age !== null && <time>{formats.duration(age * 1000)}</time>,
            },
          ]}
        />
      </Card>
      {dialog === 'send' && <SendDialog onClose={() => setDialog(undefined)} />}
      {dialog === 'settings' && <SettingsDialog onClose={() => setDialog(undefined)} />}
    </Page>
  );
}

function ChannelName({ of: { name, paused } }: { of: Channel }) {
  const t = useTexts();
  return (
    <div className="row">
      <Link className="clipped entry" href={channelHref(name)} title={name}>
        {name}
      </Link>
      {paused && <Badge tone="warn">{t('paused')}</Badge>}
    </div>
  );
}
