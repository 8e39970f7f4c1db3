import './Page.css';
import { ChevronRight } from 'lucide-react';
import { useId, type ReactNode } from 'react';
import { Link } from 'wouter';
import { useTexts } from './texts';

interface PageProps {
  title: string;
  /** One line under the title. */
  summary?: ReactNode;
  /** Beside the title. */
  badges?: ReactNode;
  actions?: ReactNode;
  /** The list that this page is an entry of. */
  parent?: { label: string; href: string };
  /** It takes the whole window, and its content does its own scrolling. */
  fills?: boolean;
  children: ReactNode;
}

export function Page({ title, summary, badges, actions, parent, fills, children }: PageProps) {
  const t = useTexts();
  return (
    <div className={fills ? 'page fills' : 'page'}>
      <title>{`${title} · Wakeline`}</title>
      <header className="page-head">
        <div>
          {parent && (
            <nav className="page-parent" aria-label={t('up')}>
              <Link href={parent.href}>{parent.label}</Link>
              <ChevronRight />
            </nav>
          )}
          <div className="row">
            <h1>{title}</h1>
            {badges}
          </div>
          {summary && <p className="muted">{summary}</p>}
        </div>
        {actions && <div className="row">{actions}</div>}
      </header>
      {children}
    </div>
  );
}

interface CardProps {
  title?: string;
  actions?: ReactNode;
  /** Its content, such as a table, reaches its edges. */
  flush?: boolean;
  children: ReactNode;
}

export function Card({ title, actions, flush, children }: CardProps) {
  const titleId = useId();
  return (
    <section className="card" aria-labelledby={title && titleId}>
      {(title ?? actions) && (
        <div className="card-head">
          {title && <h2 id={titleId}>{title}</h2>}
          {actions && <div className="row">{actions}</div>}
        </div>
      )}
      {flush ? children : <div className="card-body stack">{children}</div>}
    </section>
  );
}

/** The fields that narrow a list. */
export function Filters({ children }: { children: ReactNode }) {
  return <search className="filters">{children}</search>;
}

/** Named values. One that is null, undefined or false is left out. */
export function Facts({ facts }: { facts: [label: string, value: ReactNode][] }) {
  const known = facts.filter(([, value]) => value != null && value !== false);
  return (
    <dl className="facts">
      {known.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
