import { useMemo } from 'react';
import { Link } from 'wouter';
import { useMay } from '../api/caller';
import { path } from '../api/client';
import { isSameJson, tryJson, type Json } from '../api/json';
import { useRead } from '../api/queries';
import { JsonView } from '../data/JsonView';
import { useFormats } from '../text/useFormats';
import { Notice } from '../ui/Notice';
import { Card, Facts, Page } from '../ui/Page';
import { Loaded } from '../ui/States';
import { DateTime } from '../ui/Time';
import { channelHref, isInternal } from './addresses';
import { ChannelLink } from './ChannelLink';
import { isOpen, reasonOf, standingOf, type Command } from './command';
import { CommandActions } from './CommandActions';
import { CommandRuns } from './CommandRuns';
import { StandingBadge } from './Outcome';
import { useTexts } from './texts';

export function CommandPage({ id }: { id: string }) {
  const t = useTexts();
  const query = useRead<Command>(path`commands/${id}`, { refresh: (command) => (isOpen(command) ? 1000 : 15_000) });
  const command = query.data;
  return (
    <Page
      title={t('command')}
      summary={<code>{id}</code>}
      parent={useParent(command)}
      badges={command && <StandingBadge standing={standingOf(command)} />}
      actions={command && <CommandActions command={command} />}
    >
      <Loaded query={query}>{(loaded) => <Details of={loaded} />}</Loaded>
    </Page>
  );
}

function useParent(command: Command | undefined) {
  const t = useTexts();
  const mayReadChannels = useMay('readOnly');
  if (command?.fanoutId) {
    return { label: t('fanOut'), href: path`/fanouts/${command.fanoutId}` };
  }

  if (command && mayReadChannels && !isInternal(command.channel)) {
    return { label: command.channel, href: channelHref(command.channel) };
  }

  return command?.timerId ? { label: t('timer'), href: path`/timers/${command.timerId}` } : undefined;
}

function Details({ of: command }: { of: Command }) {
  const t = useTexts();
  const formats = useFormats();
  const mayReadRuns = useMay('readOnly');
  const { channel, fanoutId, timerId, result, lastError } = command;
  const [standing, isEnded] = [standingOf(command), !isOpen(command)];
  const content = useMemo(() => structureOf(command.command), [command.command]);
  return (
    <>
      {standing === 'error' && <Notice tone="bad">{reasonOf(result, 1000) || t('state.error')}</Notice>}
      {standing === 'sent' && !isInternal(channel) && <Notice tone="asleep">{t('unclaimed')}</Notice>}
      <Card>
        <Facts
          facts={[
            [t('channel'), !isInternal(channel) && <ChannelLink name={channel} />],
            [t('eventType'), command.eventType],
            [t('attempts'), formats.number(command.attempt)],
            [t('maxAttempts'), formats.number(command.maxAttempts)],
            [t('sentBy'), timerId && <Link href={path`/timers/${timerId}`}>{t('timer')}</Link>],
            [t('childOf'), fanoutId && <Link href={path`/fanouts/${fanoutId}`}>{t('fanOut')}</Link>],
            [t('sentAt'), <DateTime at={command.createdAt} />],
            [t('deadline'), !isEnded && <DateTime at={command.deadline} />],
            [t('endedAt'), isEnded && <DateTime at={command.updatedAt} />],
            [t('took'), isEnded && formats.duration(Date.parse(command.updatedAt) - Date.parse(command.createdAt))],
          ]}
        />
      </Card>
      <div className="columns wide-columns">
        <Card title={t('content')}>
          <JsonView value={content} />
        </Card>
        {isEnded && (
          <Card title={t('result')}>
            <JsonView value={result} />
          </Card>
        )}
        {lastError !== null && !isSameJson(lastError, result) && (
          <Card title={t('lastError')}>
            <JsonView value={lastError} />
          </Card>
        )}
      </div>
      {mayReadRuns && <CommandRuns command={command} />}
    </>
  );
}

/** A command is text, but often that of an object or a list, which reads better indented. */
function structureOf(text: string): Json {
  return (/^\s*[[{]/.test(text) ? tryJson(text) : undefined) ?? text;
}
