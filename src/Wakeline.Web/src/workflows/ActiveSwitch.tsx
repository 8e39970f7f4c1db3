import './ActiveSwitch.css';
import { api, path } from '../api/client';
import { problemOf } from '../api/problem';
import { useAction } from '../api/queries';
import type { WorkflowProblem } from '../graph/inspection';
import { Dialog, DialogBody } from '../ui/Dialog';
import { Notice } from '../ui/Notice';
import { useReason } from '../ui/reason';
import { ProblemList } from './ProblemList';
import type { WorkflowSummary } from './stored';
import { useTexts } from './texts';

interface Props {
  workflow: WorkflowSummary;
  /** Gives the version to activate, perhaps after saving it, or nothing to call it off. */
  prepare?: () => Promise<string | undefined>;
}

/** It activates the version that the user has seen, and not one that someone has saved since. */
export function ActiveSwitch({ workflow: { id, name, active, versionId }, prepare }: Props) {
  const t = useTexts();
  const { mutate, isPending, error, reset } = useAction(async () => {
    if (active) {
      await api.post(path`workflows/${id}/deactivate`);
      return;
    }

    const seen = prepare ? await prepare() : versionId;
    if (seen !== undefined) {
      await api.post(path`workflows/${id}/activate`, { versionId: seen });
    }
  });
  return (
    <>
      <button
        type="button"
        className="active-switch"
        role="switch"
        aria-checked={active}
        aria-label={t('activeSwitch', { name })}
        aria-disabled={isPending || undefined}
        onClick={() => isPending || mutate()}
      >
        <i />
        {t(active ? 'active' : 'inactive')}
      </button>
      {error && (
        <Refusal title={t(active ? 'notDeactivated' : 'notActivated', { name })} error={error} onClose={reset} />
      )}
    </>
  );
}

/** Why a workflow was not activated or run, node by node if the server says. */
export function Refusal({ title, error, onClose }: { title: string; error: unknown; onClose: () => void }) {
  const reasonOf = useReason();
  const problems = problemOf(error)?.['problems'] as WorkflowProblem[] | null | undefined;
  return (
    <Dialog title={title} onClose={onClose}>
      <DialogBody>
        {problems ? <ProblemList problems={problems} /> : <Notice tone="bad">{reasonOf(error)}</Notice>}
      </DialogBody>
    </Dialog>
  );
}
