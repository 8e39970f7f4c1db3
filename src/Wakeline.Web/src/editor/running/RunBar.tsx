import './RunBar.css';
import { Square, X } from 'lucide-react';
import { Link } from 'wouter';
import { api, path } from '../../api/client';
import { Duration, StatusBadge } from '../../executions/ExecutionTable';
import { ActionButton } from '../../ui/ActionButton';
import { Button } from '../../ui/Button';
import { useReason } from '../../ui/reason';
import { Refusal } from '../../workflows/Refusal';
import { useTexts } from '../texts';
import { RunDialog } from './RunDialog';
import type { TestRun } from './useTestRun';

/** How the last test is going, under the canvas. */
export function RunBar({ test, onNode }: { test: TestRun; onNode: (name: string) => void }) {
  const t = useTexts();
  const reasonOf = useReason();
  const { execution, trouble } = test;
  const failedNode = execution?.failedNode;
  return (
    <>
      <section aria-label={t('lastRun')} aria-live="polite">
        {execution && (
          <div className="run-bar">
            <StatusBadge of={execution} />
            <span className="muted" aria-live="off">
              <Duration of={execution} />
            </span>
            {failedNode && <Button label={failedNode} variant="quiet" onClick={() => onNode(failedNode)} />}
            <p className="verbatim" tabIndex={execution.error ? 0 : undefined}>
              {trouble ? reasonOf(trouble) : execution.error}
            </p>
            <Link href={`/executions/${execution.id}`}>{t('execution', { id: execution.id })}</Link>
            {execution.stoppedAt === null ? (
              <ActionButton
                label={t('stop')}
                icon={Square}
                action={() => api.post(path`executions/${execution.id}/stop`)}
              />
            ) : (
              <Button label={t('clearRun')} icon={X} iconOnly variant="quiet" onClick={test.clear} />
            )}
          </div>
        )}
      </section>
      {test.asking && <RunDialog test={test} />}
      {test.refusal && <Refusal title={t('notRun')} error={test.refusal} onClose={test.clear} />}
    </>
  );
}
