import { SearchX } from 'lucide-react';
import { Link } from 'wouter';
import { useMay } from '../api/caller';
import { path } from '../api/client';
import { usePages } from '../api/queries';
import { commandHref } from '../channels/addresses';
import { Outcome, StandingBadge } from '../channels/Outcome';
import { previewOf } from '../data/preview';
import { useFormats } from '../text/useFormats';
import { Empty } from '../ui/States';
import { PagedTable, type Column } from '../ui/Table';
import type { Child, FanOut } from './fanOut';
import { useTexts } from './texts';

export function ChildList({ fanOut, state, from }: { fanOut: FanOut; state: string; from: string }) {
  const t = useTexts();
  const formats = useFormats();
  const { id, target } = fanOut;
  const refresh = fanOut.state === 'running' && 2000;
  const pages = usePages<Child>(path`fanouts/${id}/children`, { query: { state, from }, refresh });
  const channel = target.type === 'channel' ? target.channel : `wakeline:${id}`;
  const showsRuns = useMay('readOnly') && target.type === 'workflow';
  const runs: Column<Child> = {
    header: t('execution'),
    cell: ({ executionId: run }) => run && <Link href={path`/executions/${run}`}>#{run}</Link>,
  };
  return (
    <PagedTable
      label={t('children')}
      pages={pages}
      rowKey={(child) => child.index}
      empty={<Empty icon={SearchX} title={t('noChildren')} />}
      columns={[
        {
          header: t('child'),
          cell: ({ index, commandId }) =>
            commandId ? (
              <Link href={commandHref(channel, commandId)}>{formats.number(index)}</Link>
            ) : (
              formats.number(index)
            ),
        },
        { header: t('item'), cell: (child) => <code className="clipped command-text">{previewOf(child.item)}</code> },
        { header: t('state'), cell: (child) => <StandingBadge standing={child.state} /> },
        { header: t('result'), cell: (child) => <Outcome standing={child.state} of={child} /> },
        ...(showsRuns ? [runs] : []),
        { header: t('attempts'), isNumber: true, cell: (child) => formats.number(child.attempt) },
      ]}
    />
  );
}
