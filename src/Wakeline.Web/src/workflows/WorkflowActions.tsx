import { CopyPlus, Download, History, Trash2 } from 'lucide-react';
import { useMay } from '../api/caller';
import { api, path } from '../api/client';
import { ActionButton } from '../ui/ActionButton';
import { ButtonLink } from '../ui/Button';
import { withOwnWebhook } from './copies';
import { exportWorkflow } from './exporting';
import type { StoredWorkflow, WorkflowSummary } from './stored';
import { useTexts } from './texts';
import { tidy } from './tidy';

const small = { iconOnly: true, variant: 'quiet' } as const;

/** The buttons in a workflow's row. */
export function WorkflowActions({ of: { id, name } }: { of: WorkflowSummary }) {
  const t = useTexts();
  const isAdmin = useMay();
  const read = () => api.get<StoredWorkflow>(path`workflows/${id}`);

  // Static data says what the original has seen and registered, which is not true of the copy.
  async function duplicate() {
    const original = tidy(await read());
    const own = { id: undefined, staticData: undefined, name: t('copyName', { name }) };
    await api.post('workflows', { ...original, ...own, nodes: original.nodes.map(withOwnWebhook) });
  }

  return (
    <>
      <ButtonLink {...small} label={t('executions')} icon={History} href={`/executions?workflowId=${id}`} />
      <ActionButton
        {...small}
        label={t('export')}
        icon={Download}
        action={() => read().then((workflow) => exportWorkflow({ ...workflow }))}
      />
      {isAdmin && (
        <>
          <ActionButton
            {...small}
            label={t('duplicate')}
            icon={CopyPlus}
            action={duplicate}
            done={t('duplicated', { name })}
          />
          <ActionButton
            {...small}
            label={t('delete')}
            icon={Trash2}
            confirm={{ title: t('deleteTitle', { name }), consequence: t('deleteText'), label: t('delete') }}
            action={() => api.delete(path`workflows/${id}`)}
            done={t('deleted', { name })}
          />
        </>
      )}
    </>
  );
}
