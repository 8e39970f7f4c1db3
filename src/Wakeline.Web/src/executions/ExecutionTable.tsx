import './ExecutionTable.css';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { path } from '../api/client';
import type { Pages } from '../api/queries';
import { previewOf } from '../data/preview';
import { useFormats } from '../text/useFormats';
import { Badge } from '../ui/Badge';
import { PagedTable } from '../ui/Table';
import { RelativeTime, useNow } from '../ui/Time';
import { toneOf, type Execution } from './execution';
import { useTexts } from './texts';

export function ExecutionTable(list: { label: string; pages: Pages<Execution>; empty: ReactNode }) {
  const t = useTexts();
  return (
    <div className="execution-table">
      <PagedTable
        {...list}
        rowKey={(one) => one.id}
        columns={[
          { header: t('number'), cell: (one) => <span className="muted">{one.id}</span> },
          {
            header: t('workflow'),
            cell: ({ id, workflowId, workflowName = workflowId }) => (
              <Link className="clipped" href={path`/executions/${id}`} title={workflowName}>
                {workflowName}
              </Link>
            ),
          },
          { header: t('status'), cell: (one) => <StatusBadge of={one} /> },
          { header: t('mode'), cell: (one) => t(`mode.${one.mode}`) },
          { header: t('started'), cell: (one) => <RelativeTime at={one.startedAt ?? one.createdAt} /> },
          { header: t('duration'), isNumber: true, cell: (one) => <Duration of={one} /> },
          { header: t('note'), cell: (one) => <Note of={one} /> },
        ]}
      />
    </div>
  );
}

export function StatusBadge({ of: { status } }: { of: Execution }) {
  const t = useTexts();
  return <Badge tone={toneOf[status]}>{t(`status.${status}`)}</Badge>;
}

/** From its start to its end, or to now. */
export function Duration({ of: { startedAt, stoppedAt } }: { of: Execution }) {
  const formats = useFormats();
  const now = useNow();
  const end = stoppedAt === null ? now : Date.parse(stoppedAt);
  return startedAt && formats.duration(Math.max(end - Date.parse(startedAt), 0));
}

function Note({ of: { status, error, failedNode, waitingFor, waitTill, retrySuccessId } }: { of: Execution }) {
  const t = useTexts();
  if (status === 'waiting' && waitingFor) {
    return (
      <span className="muted">
        {waitingFor === 'time' && waitTill ? (
          <>
            {t('goesOn')} <RelativeTime at={waitTill} />
          </>
        ) : (
          t(`awaits.${waitingFor}`)
        )}
      </span>
    );
  }

  return (
    error && (
      <span className="clipped" title={previewOf(error, 1000)}>
        {retrySuccessId && <Badge tone="good">{t('mended')}</Badge>}{' '}
        {failedNode && <span className="muted">{failedNode}: </span>}
        {previewOf(error)}
      </span>
    )
  );
}
