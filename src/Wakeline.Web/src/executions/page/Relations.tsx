import { path, type Page } from '../../api/client';
import { usePages, useRead, useRefreshOn } from '../../api/queries';
import { SelectField } from '../../ui/Field';
import { Card, Facts } from '../../ui/Page';
import { useFilter } from '../../ui/useFilter';
import { statuses, type Execution } from '../execution';
import { ExecutionTable } from '../ExecutionTable';
import type { Outline } from '../outline';
import { useTexts } from '../texts';
import { ToCommand, ToExecution, ToOthers } from './links';

/** Where the execution comes from, and what it has noted about itself. */
export function Relations({ of: { execution, command, timerId, customData } }: { of: Outline }) {
  const t = useTexts();
  const { parentExecutionId: parent, retryOf, retrySuccessId: mended } = execution;
  const fanOut = command?.fanoutId;
  const facts: Parameters<typeof Facts>[0]['facts'] = [
    [t('calledBy'), parent && <ToExecution id={parent} />],
    [t('retryOf'), retryOf && <ToExecution id={retryOf} />],
    [t('mendedBy'), mended && <ToExecution id={mended} />],
    [t('childOf'), fanOut && <ToOthers href={path`/fanouts/${fanOut}`}>{t('fanOut')}</ToOthers>],
    [t('runsFor'), command && <ToCommand of={command} />],
    [t('wokenBy'), timerId && <ToOthers href={path`/timers/${timerId}`}>{t('timer')}</ToOthers>],
    ...Object.entries(customData ?? {}),
  ];
  return facts.some(([, value]) => Boolean(value)) && <Facts facts={facts} />;
}

/** The executions that come from this one. */
export function Relatives({ of: outline }: { of: Outline }) {
  const t = useTexts();
  const { stoppedAt, status } = outline.execution;

  // The last children may have begun and ended between two looks.
  useRefreshOn(stoppedAt ?? '');
  return (
    <>
      <Related title={t('children')} filter="parentExecutionId" outline={outline} />
      {stoppedAt && status !== 'success' && <Related title={t('retries')} filter="retryOf" outline={outline} />}
    </>
  );
}

function Related({ title, filter, outline }: { title: string; filter: string; outline: Outline }) {
  const t = useTexts();
  const { id, stoppedAt } = outline.execution;
  const [status, setStatus] = useFilter(`${filter}.status`);
  const refresh = ({ data }: Page<Execution>) => (!stoppedAt || data.some((one) => !one.stoppedAt)) && 2000;
  const query = { [filter]: id, limit: 10 };
  const newest = useRead<Page<Execution>>('executions', { query, refresh });
  const pages = usePages<Execution>('executions', { query: { ...query, status: status || undefined }, refresh });

  const options = statuses.map((value) => ({ value, label: t(`status.${value}`) }));
  const choice = newest.data?.nextCursor && (
    <div className="inline-field">
      <SelectField
        label={t('status')}
        options={[{ value: '', label: t('all') }, ...options]}
        value={status}
        onChange={setStatus}
      />
    </div>
  );
  return (
    Boolean(newest.data?.data.length) && (
      <Card title={title} actions={choice} flush>
        <ExecutionTable label={title} pages={pages} empty={<p className="muted card-body">{t('noMatch')}</p>} />
      </Card>
    )
  );
}
