import { useState } from 'react';
import { scopes, type ApiKey, type Scope } from '../api/caller';
import { api } from '../api/client';
import { Button } from '../ui/Button';
import { Copyable } from '../ui/Copyable';
import { Dialog, DialogBody, DialogButtons } from '../ui/Dialog';
import { SelectField, TextArea, TextField } from '../ui/Field';
import { FormDialog } from '../ui/FormDialog';
import { Notice } from '../ui/Notice';
import { useTexts } from './texts';

export type NewKey = ApiKey & { secret: string };

const hints = {
  channels: 'listHint',
  workflows: 'listHint',
  editableWorkflows: 'editableWorkflowsHint',
  webhookHosts: 'webhookHostsHint',
} as const;

type Grant = keyof typeof hints;

const grantsOf: Record<Scope, Grant[]> = {
  admin: [],
  readOnly: [],
  worker: ['channels'],
  agent: ['channels', 'workflows', 'editableWorkflows', 'webhookHosts'],
};

export function NewKeyDialog({ onCreated, onClose }: { onCreated: (key: NewKey) => void; onClose: () => void }) {
  const t = useTexts();
  const [name, setName] = useState('');
  const [scope, setScope] = useState<Scope>('agent');
  const [owner, setOwner] = useState('');
  const [inbox, setInbox] = useState('');
  const [grants, setGrants] = useState<Partial<Record<Grant, string>>>({});

  async function create() {
    const lists = Object.fromEntries(grantsOf[scope].map((grant) => [grant, linesOf(grants[grant])]));
    const own = scope === 'agent' && { owner: owner.trim() || null, inbox: inbox.trim() || null };
    onCreated(await api.post<NewKey>('keys', { name: name.trim(), scope, ...own, ...lists }));
  }

  return (
    <FormDialog title={t('new')} submitLabel={t('create')} onSubmit={create} onClose={onClose}>
      <TextField label={t('name')} name="name" required value={name} onChange={setName} />
      <SelectField
        label={t('scope')}
        hint={t(`scope.${scope}.hint`)}
        options={scopes.map((value) => ({ value, label: t(`scope.${value}`) }))}
        value={scope}
        onChange={setScope}
      />
      {scope === 'agent' && (
        <div className="columns">
          <TextField
            label={t('owner')}
            name="owner"
            hint={t('ownerHint')}
            placeholder={name}
            value={owner}
            onChange={setOwner}
          />
          <TextField
            label={t('inbox')}
            name="inbox"
            hint={t('inboxHint')}
            placeholder={`agent.${owner || name || '…'}`}
            value={inbox}
            onChange={setInbox}
          />
        </div>
      )}
      {grantsOf[scope].map((grant) => (
        <TextArea
          key={grant}
          label={t(grant)}
          name={grant}
          hint={t(hints[grant])}
          rows={2}
          value={grants[grant] ?? ''}
          onChange={(lines) => setGrants({ ...grants, [grant]: lines })}
        />
      ))}
    </FormDialog>
  );
}

export function SecretDialog({ created, onClose }: { created: NewKey; onClose: () => void }) {
  const t = useTexts();
  return (
    <Dialog title={t('secretTitle', { name: created.name })} onClose={onClose}>
      <DialogBody>
        <Copyable text={created.secret} />
        <Notice tone="warn">{t('secretText')}</Notice>
      </DialogBody>
      <DialogButtons>
        <Button label={t('done')} variant="primary" onClick={onClose} />
      </DialogButtons>
    </Dialog>
  );
}

function linesOf(text = ''): string[] {
  return text
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
}
