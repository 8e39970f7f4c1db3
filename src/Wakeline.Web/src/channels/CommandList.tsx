import { Inbox, SearchX } from 'lucide-react';
import { Link } from 'wouter';
import { usePages } from '../api/queries';
import { previewOf } from '../data/preview';
import { useFormats } from '../text/useFormats';
import { Choices } from '../ui/Choices';
import { Card } from '../ui/Page';
import { Empty } from '../ui/States';
import { PagedTable } from '../ui/Table';
import { RelativeTime } from '../ui/Time';
import { useFilter } from '../ui/useFilter';
import { commandHref } from './addresses';
import { commandStates, standingOf, type Command } from './command';
import { CommandActions } from './CommandActions';
import { Outcome, StandingBadge } from './Outcome';
import { useTexts } from './texts';

export function CommandList({ channel }: { channel: string }) {
  const t = useTexts();
  const formats = useFormats();
  const [state, setState] = useFilter('state');
  const pages = usePages<Command>('commands', { query: { channel, state, order: 'newest' }, refresh: 2000 });
  const states = commandStates.map((value) => ({ value, label: t(`state.${value}`) }));
  const options = [{ value: '', label: t('all') }, ...states];
  return (
    <Card
      title={t('commands')}
      actions={<Choices label={t('state')} options={options} value={state} onChange={setState} />}
      flush
    >
      <PagedTable
        label={t('commands')}
        pages={pages}
        rowKey={(command) => command.id}
        empty={
          state ? (
            <Empty icon={SearchX} title={t('noneInState')} />
          ) : (
            <Empty icon={Inbox} title={t('noCommands')} text={t('noCommandsText')} />
          )
        }
        columns={[
          {
            header: t('command'),
            cell: ({ id, command }) => (
              <Link className="clipped command-text" href={commandHref(channel, id)}>
                {previewOf(command).trim() || t('blank')}
              </Link>
            ),
          },
          { header: t('state'), cell: (command) => <StandingBadge standing={standingOf(command)} /> },
          { header: t('result'), cell: (command) => <Outcome standing={standingOf(command)} of={command} /> },
          { header: t('attempts'), isNumber: true, cell: (command) => formats.number(command.attempt) },
          { header: t('sentAt'), cell: (command) => <RelativeTime at={command.createdAt} /> },
          { cell: (command) => <CommandActions command={command} isInRow /> },
        ]}
      />
    </Card>
  );
}
