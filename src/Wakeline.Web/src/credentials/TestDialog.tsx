import { useState, type SubmitEvent } from 'react';
import { api, path } from '../api/client';
import { useAction } from '../api/queries';
import { Button } from '../ui/Button';
import { Dialog, DialogBody, DialogButtons } from '../ui/Dialog';
import { TextField } from '../ui/Field';
import { Notice } from '../ui/Notice';
import { useReason } from '../ui/reason';
import type { Credential, CredentialType } from './credential';
import { useTexts } from './texts';

interface Props {
  credential: Credential;
  type: CredentialType;
  onClose: () => void;
}

export function TestDialog({ credential: { id, name }, type, onClose }: Props) {
  const t = useTexts();
  const reasonOf = useReason();
  const [url, setUrl] = useState('');
  const needsUrl = type.nodes.includes('n8n-nodes-base.httpRequest');
  const { mutate, isPending, data, error } = useAction(() =>
    api.post<{ status: 'OK' | 'Error'; message: string }>(path`credentials/${id}/test`, { url: url || undefined }),
  );

  function submit(event: SubmitEvent) {
    event.preventDefault();
    mutate();
  }

  return (
    <Dialog title={t('testTitle', { name })} onClose={onClose}>
      <form onSubmit={submit}>
        <DialogBody>
          {needsUrl ? (
            <TextField label={t('url')} hint={t('urlHint')} type="url" required value={url} onChange={setUrl} />
          ) : (
            <p>{t('testText')}</p>
          )}
          <div role="status" className="credential-verdict">
            {data?.status === 'OK' && <Notice tone="good">{t('works')}</Notice>}
            {data?.status === 'Error' && <Notice tone="bad">{data.message}</Notice>}
            {error && <Notice tone="bad">{reasonOf(error)}</Notice>}
          </div>
        </DialogBody>
        <DialogButtons>
          <Button label={t('done')} onClick={onClose} />
          <Button
            label={t('test')}
            type="submit"
            variant="primary"
            busy={isPending}
            data-autofocus={!needsUrl || undefined}
          />
        </DialogButtons>
      </form>
    </Dialog>
  );
}
