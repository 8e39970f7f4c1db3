import './ActiveSwitch.css';
import { api, path } from '../api/client';
import { useAction } from '../api/queries';
import { Refusal } from './Refusal';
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
