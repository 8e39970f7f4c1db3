import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useMay } from '../../api/caller';
import { path } from '../../api/client';
import { commandHref } from '../../channels/addresses';
import type { CommandLink } from '../outline';
import { useTexts } from '../texts';

export function ToExecution({ id }: { id: string }) {
  const t = useTexts();
  return <Link href={path`/executions/${id}`}>{t('named', { id })}</Link>;
}

export function ToCommand({ of: { id, channel, fanoutId } }: { of: CommandLink }) {
  const t = useTexts();
  const label = t(fanoutId ? 'command' : 'commandOn', { channel, id: id.slice(-8) });
  return <ToOthers href={commandHref(channel, id)}>{label}</ToOthers>;
}

/** A link to something that is not an agent's own, even if the execution is. */
export function ToOthers({ href, children }: { href: string; children: ReactNode }) {
  return useMay('readOnly') ? <Link href={href}>{children}</Link> : children;
}
