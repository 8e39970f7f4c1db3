import './States.css';
import type { UseQueryResult } from '@tanstack/react-query';
import { CloudOff, Lock, SearchX, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { isPassing, problemOf } from '../api/problem';
import { Button } from './Button';
import { Notice } from './Notice';
import { useReason } from './reason';
import { useTexts } from './texts';

interface EmptyProps {
  icon: LucideIcon;
  title: string;
  /** What would be here, and how to get it. */
  text?: string;
  /** A button or an example that fills it. */
  children?: ReactNode;
}

export function Empty({ icon: Icon, title, text, children }: EmptyProps) {
  return (
    <div className="empty">
      <span className="empty-icon">
        <Icon />
      </span>
      <h2>{title}</h2>
      {text && <p className="muted verbatim">{text}</p>}
      {children}
    </div>
  );
}

export function Loading() {
  const t = useTexts();
  return (
    <div className="loading" role="status">
      <span className="unseen">{t('loading')}</span>
      <i />
      <i />
      <i />
    </div>
  );
}

export function Failed({ error, retry }: { error: unknown; retry: () => void }) {
  const t = useTexts();
  const reasonOf = useReason();
  const status = problemOf(error)?.status;
  return (
    <div role="alert">
      {status === 403 && <Empty icon={Lock} title={t('forbidden')} text={reasonOf(error)} />}
      {status === 404 && <Empty icon={SearchX} title={t('notFound')} text={reasonOf(error)} />}
      {status !== 403 && status !== 404 && (
        <Empty icon={CloudOff} title={t('failed')} text={reasonOf(error)}>
          <Button label={t('retry')} onClick={retry} />
        </Empty>
      )}
    </div>
  );
}

/** Shows what a query found. When the server is away for a moment, the last answer stays, under a warning. */
export function Loaded<Data>({
  query,
  children,
}: {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}) {
  const t = useTexts();
  const reasonOf = useReason();
  const { data, error } = query;
  const isAway = isPassing(error) || problemOf(error)?.status === 401;
  if (error && (data === undefined || !isAway)) {
    return <Failed error={error} retry={() => void query.refetch()} />;
  }

  return data === undefined ? (
    <Loading />
  ) : (
    <>
      {error && (
        <div className="outdated" role="status">
          <Notice tone="warn">{t('outdated', { reason: reasonOf(error) })}</Notice>
        </div>
      )}
      {children(data)}
    </>
  );
}
