import { History } from 'lucide-react';
import { Link } from 'wouter';
import { useMay } from '../api/caller';
import { path } from '../api/client';
import { isObject } from '../api/json';
import { usePages, useRefreshOn } from '../api/queries';
import { commandHref } from '../channels/addresses';
import { isOpen, standingOf, type Command } from '../channels/command';
import { CommandActions } from '../channels/CommandActions';
import { Outcome, StandingBadge } from '../channels/Outcome';
import { useFormats } from '../text/useFormats';
import { Card } from '../ui/Page';
import { Empty } from '../ui/States';
import { PagedTable } from '../ui/Table';
import { DateTime } from '../ui/Time';
import { useTexts } from './texts';
import type { Timer } from './timer';

/** The commands that a timer's firings became, newest first. */
export function Deliveries({ timer }: { timer: Timer }) {
  const t = useTexts();
  const formats = useFormats();
  const pages = usePages<Command>('commands', {
    query: { timerId: timer.id, order: 'newest', limit: 20 },
    refresh: ({ data }) => data.some(isOpen) && 2000,
  });
  useRefreshOn(timer.updatedAt);
  return (
    <Card title={t('deliveries')} flush>
      <PagedTable
        label={t('deliveries')}
        pages={pages}
        rowKey={(command) => command.id}
        empty={<Empty icon={History} title={t(timer.fires > 0 ? 'deliveriesRemoved' : 'noDeliveries')} />}
        columns={[
          {
            header: t('firedAt'),
            cell: ({ channel, id, createdAt }) => (
              <Link href={commandHref(channel, id)}>
                <DateTime at={createdAt} />
              </Link>
            ),
          },
          { header: t('state'), cell: (command) => <StandingBadge standing={standingOf(command)} /> },
          {
            header: t('outcome'),
            cell: (command) => <Result of={command} startsRuns={'workflowId' in timer.target} />,
          },
          { header: t('attempts'), isNumber: true, cell: (command) => formats.number(command.attempt) },
          { cell: (command) => <CommandActions command={command} isInRow /> },
        ]}
      />
    </Card>
  );
}

/** A run that an agent's timer starts is not the agent's to read. */
function Result({ of: command, startsRuns }: { of: Command; startsRuns: boolean }) {
  const t = useTexts();
  const id = startsRuns && isObject(command.result) && command.result['executionId'];
  return useMay('readOnly') && (typeof id === 'string' || typeof id === 'number') ? (
    <Link href={path`/executions/${id}`}>{t('execution', { id: String(id) })}</Link>
  ) : (
    <Outcome standing={standingOf(command)} of={command} />
  );
}
