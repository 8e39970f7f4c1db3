import { path } from '../../api/client';
import { previewOf } from '../../data/preview';
import { ButtonLink } from '../../ui/Button';
import { Notice } from '../../ui/Notice';
import { hasFailed } from '../execution';
import type { Outline } from '../outline';
import { useTexts } from '../texts';

/** Why the execution did not succeed. */
export function Verdict({ of: { execution, failure } }: { of: Outline }) {
  const t = useTexts();
  const { error, failedNode: node } = execution;
  if (error === null) {
    return null;
  }

  const item = failure?.itemIndex;
  const where = hasFailed(execution) ? (item == null ? 'failedAt' : 'failedAtItem') : 'stoppedAt';

  // Execute Workflow names the child that failed.
  const child = failure?.details?.['executionId'];
  const isChild = typeof child === 'string' && /^\d+$/.test(child);
  return (
    <Notice
      tone={hasFailed(execution) ? 'bad' : 'plain'}
      action={isChild && <ButtonLink label={t('openChild')} href={path`/executions/${child}`} />}
    >
      {node && <strong className="verdict">{t(where, { node, item: (item ?? 0) + 1 })}</strong>}
      {previewOf(error, 600)}
    </Notice>
  );
}
