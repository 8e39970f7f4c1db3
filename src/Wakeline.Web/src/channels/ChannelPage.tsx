import { useQuery } from '@tanstack/react-query';
import { Pause, Play, Send, Settings2 } from 'lucide-react';
import { useState } from 'react';
import { useMay } from '../api/caller';
import { TargetView } from '../targets/TargetView';
import { useFormats } from '../text/useFormats';
import { ActionButton } from '../ui/ActionButton';
import { Badge } from '../ui/Badge';
import { Button } from '../ui/Button';
import { Figures } from '../ui/Figures';
import { Notice } from '../ui/Notice';
import { Card, Facts, Page } from '../ui/Page';
import { Loaded } from '../ui/States';
import { hasRoute } from './addresses';
import { changeSettings, readChannel, type Channel } from './channel';
import { commandStates } from './command';
import { CommandList } from './CommandList';
import { SendDialog } from './SendDialog';
import { SettingsDialog } from './SettingsDialog';
import { useTexts } from './texts';

export function ChannelPage({ name }: { name: string }) {
  const t = useTexts();
  const mayChange = useMay();
  const query = useQuery({
    queryKey: ['live', 'channel', name],
    queryFn: ({ signal }) => readChannel(name, signal),
    refetchInterval: 2000,
    enabled: hasRoute(name),
  });
  const channel = query.data;
  return (
    <Page
      title={name}
      parent={{ label: t('title'), href: '/channels' }}
      badges={channel?.paused && <Badge tone="warn">{t('paused')}</Badge>}
      actions={mayChange && channel && <Actions channel={channel} />}
    >
      {hasRoute(name) ? (
        <Loaded query={query}>{(loaded) => <Summary of={loaded} />}</Loaded>
      ) : (
        <Notice tone="plain">{t('noRoute')}</Notice>
      )}
      <CommandList channel={name} />
    </Page>
  );
}

function Actions({ channel }: { channel: Channel }) {
  const t = useTexts();
  const [dialog, setDialog] = useState<'send' | 'settings'>();
  const { name, paused } = channel;
  return (
    <>
      <ActionButton
        label={t(paused ? 'resume' : 'pause')}
        icon={paused ? Play : Pause}
        action={() => changeSettings(name, { paused: !paused })}
      />
      <Button label={t('settings')} icon={Settings2} onClick={() => setDialog('settings')} />
      <Button label={t('sendCommand')} icon={Send} variant="primary" onClick={() => setDialog('send')} />
      {dialog === 'send' && <SendDialog channel={channel} onClose={() => setDialog(undefined)} />}
      {dialog === 'settings' && <SettingsDialog channel={channel} onClose={() => setDialog(undefined)} />}
    </>
  );
}

function Summary({ of: channel }: { of: Channel }) {
  const t = useTexts();
  const formats = useFormats();
  const { counts, oldestAgeSeconds: age, concurrency, ratePerSecond: rate } = channel;
  return (
    <>
      {channel.paused && <Notice tone="warn">{t('pausedText')}</Notice>}
      <Figures
        figures={[
          ...commandStates.map((state) => ({
            label: t(`state.${state}`),
            value: formats.number(counts[state]),
            tone: state === 'error' && counts.error > 0 && ('bad' as const),
          })),
          { label: t('longestWait'), value: age === null ? '–' : formats.duration(age * 1000) },
        ]}
      />
      <Card>
        <Facts
          facts={[
            [t('handler'), <TargetView target={channel.handler} />],
            [t('concurrency'), concurrency === null ? t('noLimit') : formats.number(concurrency)],
            [t('rate'), rate === null ? t('noLimit') : t('rateValue', { rate })],
            [t('guard'), t(channel.commandGuard ? 'on' : 'off')],
          ]}
        />
      </Card>
    </>
  );
}
