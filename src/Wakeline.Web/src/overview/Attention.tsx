import './overview.css';
import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { path, type Page, type Query } from '../api/client';
import { useRead } from '../api/queries';
import { channelHref } from '../channels/addresses';
import type { Channel } from '../channels/channel';
import { previewOf } from '../data/preview';
import type { Execution } from '../executions/execution';
import { useWorkflowName } from '../targets/WorkflowName';
import { useFormats } from '../text/useFormats';
import { OwnerName } from '../timers/Owner';
import type { Timer } from '../timers/timer';
import { Countdown } from '../timers/When';
import { Card } from '../ui/Page';
import { Loaded } from '../ui/States';
import { RelativeTime } from '../ui/Time';
import { useTexts } from './texts';

const MostShown = 5;

/** What needs a look. */
export function Attention() {
  const formats = useFormats();
  const t = useTexts();

  // The route takes one status at a time.
  const query = { status: 'crashed', limit: MostShown };
  const crashed = useRead<Page<Execution>>('executions', { query, refresh: 5000 }).data?.data ?? [];
  return (
    <div className="columns attention">
      <Few<Channel> of="channels" query={{ order: 'waiting' }}>
        {({ name, counts, oldestAgeSeconds: age, paused }) => (
          <Entry
            key={name}
            name={name}
            href={channelHref(name)}
            when={<time>{formats.duration((age ?? 0) * 1000)}</time>}
          >
            {t(paused ? 'waitingPaused' : 'waitingCounts', { waiting: counts.sent, processing: counts.processing })}
          </Entry>
        )}
      </Few>
      <Few<Execution>
        of="executions"
        query={{ status: 'error' }}
        complete={(failed) => newestOf([...failed, ...crashed])}
      >
        {(execution) => <Failure key={execution.id} of={execution} />}
      </Few>
      <Few<Timer> of="timers" query={{ state: 'sleeping', order: 'next' }}>
        {({ id, name, owner, prompt, nextAt }) => (
          <Entry
            key={id}
            name={<OwnerName owner={owner} />}
            href={path`/timers/${id}`}
            when={nextAt && <Countdown to={nextAt} />}
          >
            {previewOf(prompt) || name}
          </Entry>
        )}
      </Few>
    </div>
  );
}

function newestOf(executions: Execution[]): Execution[] {
  return executions.toSorted((one, other) => Number(other.id) - Number(one.id));
}

interface FewProps<Row> {
  /** The route, and the screen that has the whole list under the same filters. */
  of: 'channels' | 'executions' | 'timers';
  query: Record<string, string>;
  /** Adds what the filters cannot ask for. */
  complete?: (rows: Row[]) => Row[];
  children: (row: Row) => ReactNode;
}

function Few<Row>({ of: list, query, complete = (rows) => rows, children }: FewProps<Row>) {
  const t = useTexts();
  const first: Query = { ...query, limit: MostShown };
  const page = useRead<Page<Row>>(list, { query: first, refresh: 5000 });
  const all = <Link href={`/${list}?${new URLSearchParams(query)}`}>{t('showAll')}</Link>;
  return (
    <Card title={t(list)} actions={all} flush>
      <Loaded query={page}>
        {({ data }) => {
          const rows = complete(data).slice(0, MostShown);
          return rows.length > 0 ? (
            <ul>{rows.map(children)}</ul>
          ) : (
            <p className="card-body muted">{t(`${list}.none`)}</p>
          );
        }}
      </Loaded>
    </Card>
  );
}

function Entry({ name, href, when, children }: { name: ReactNode; href: string; when: ReactNode; children: string }) {
  return (
    <li>
      <Link className="clipped entry" href={href}>
        {name}
      </Link>
      {when}
      <span className="clipped muted" title={children}>
        {children}
      </span>
    </li>
  );
}

function Failure({ of: { id, workflowId, failedNode, error, stoppedAt, createdAt } }: { of: Execution }) {
  return (
    <Entry
      name={useWorkflowName(workflowId)}
      href={path`/executions/${id}`}
      when={<RelativeTime at={stoppedAt ?? createdAt} />}
    >
      {previewOf([failedNode, error].filter(Boolean).join(': '))}
    </Entry>
  );
}
