import { useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../api/client';
import { TextField } from '../ui/Field';
import { FormDialog } from '../ui/FormDialog';
import type { StoredWorkflow } from './stored';
import { useTexts } from './texts';

export function NewWorkflowDialog({ onClose }: { onClose: () => void }) {
  const t = useTexts();
  const [, navigate] = useLocation();
  const [name, setName] = useState('');

  async function create() {
    const empty = { name: name.trim(), nodes: [], connections: {}, settings: { executionOrder: 'v1' } };
    navigate(`/workflows/${(await api.post<StoredWorkflow>('workflows', empty)).id}`);
  }

  return (
    <FormDialog title={t('new')} submitLabel={t('create')} onSubmit={create} onClose={onClose}>
      <TextField
        label={t('name')}
        name="name"
        required
        pattern=".*\S.*"
        maxLength={255}
        value={name}
        onChange={setName}
      />
    </FormDialog>
  );
}
