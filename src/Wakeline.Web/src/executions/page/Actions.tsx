import { CircleStop, Download, Pencil, RotateCw, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { useLocation } from 'wouter';
import { useMay } from '../../api/caller';
import { api, path, send } from '../../api/client';
import { download } from '../../data/download';
import { ActionButton } from '../../ui/ActionButton';
import { Button, ButtonLink } from '../../ui/Button';
import { SelectField } from '../../ui/Field';
import { FormDialog } from '../../ui/FormDialog';
import { Notice } from '../../ui/Notice';
import { useAddress } from '../../ui/useFilter';
import { canBeRetried, type Execution } from '../execution';
import { nodeOfInterest } from '../outcomes';
import type { Outline } from '../outline';
import { useTexts } from '../texts';

export function Actions({ of: outline }: { of: Outline }) {
  const t = useTexts();
  const [, navigate] = useLocation();
  const address = useAddress();
  const [isAdmin, mayStop] = [useMay(), useMay('agent')];
  const [isRetrying, setRetrying] = useState(false);
  const { execution, workflow, showsData } = outline;
  const { id, workflowId, stoppedAt } = execution;
  const route = path`executions/${id}`;
  const node = address.get('node') ?? nodeOfInterest(outline);
  const editor = path`/workflows/${workflowId}` + (node === undefined ? '' : path`?node=${node}`);

  async function save() {
    const whole = await send('GET', route, { query: { includeData: true } });
    download(`execution-${id}.json`, await whole.blob());
  }

  async function remove() {
    await api.delete(route);
    navigate('/executions', { replace: true });
  }

  return (
    <>
      {isAdmin && canBeRetried(execution) && (
        <Button label={t('retry')} icon={RotateCw} variant="primary" onClick={() => setRetrying(true)} />
      )}
      {mayStop && stoppedAt === null && (
        <ActionButton
          label={t('stop')}
          icon={CircleStop}
          confirm={{ title: t('stopTitle'), consequence: t('stopText'), label: t('stop'), keepLabel: t('keepGoing') }}
          action={() => api.post(`${route}/stop`)}
          done={t('stopDone', { id })}
        />
      )}
      {workflow && <ButtonLink label={t(showsData ? 'edit' : 'openWorkflow')} icon={Pencil} href={editor} />}
      {showsData && <ActionButton label={t('download')} icon={Download} iconOnly action={save} />}
      {isAdmin && (
        <ActionButton
          label={t('delete')}
          icon={Trash2}
          iconOnly
          confirm={{
            title: t('deleteTitle', { id }),
            consequence: t(stoppedAt ? 'deleteText' : 'deleteOpenText'),
            label: t('delete'),
          }}
          action={remove}
          done={t('deleteDone', { id })}
        />
      )}
      {isRetrying && <RetryDialog of={execution} onClose={() => setRetrying(false)} />}
    </>
  );
}

function RetryDialog({ of: { id, failedNode, retrySuccessId }, onClose }: { of: Execution; onClose: () => void }) {
  const t = useTexts();
  const [, navigate] = useLocation();
  const [version, setVersion] = useState<'own' | 'current'>('own');

  async function retry() {
    const started = await api.post<Execution>(path`executions/${id}/retry`, { loadWorkflow: version === 'current' });
    navigate(path`/executions/${started.id}`);
  }

  return (
    <FormDialog title={t('retryTitle', { id })} submitLabel={t('retry')} onSubmit={retry} onClose={onClose}>
      <p className="verbatim">{failedNode ? t('retryFrom', { node: failedNode }) : t('retryText')}</p>
      {retrySuccessId && <Notice tone="warn">{t('retryAgain', { id: retrySuccessId })}</Notice>}
      <SelectField
        label={t('version')}
        hint={t(`version.${version}.hint`)}
        options={(['own', 'current'] as const).map((value) => ({ value, label: t(`version.${value}`) }))}
        value={version}
        onChange={setVersion}
      />
    </FormDialog>
  );
}
