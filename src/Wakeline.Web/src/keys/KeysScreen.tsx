import { Ban, KeyRound, Plus } from 'lucide-react';
import { useState } from 'react';
import { useCaller, type ApiKey } from '../api/caller';
import { api, path } from '../api/client';
import { usePages } from '../api/queries';
import { ActionButton } from '../ui/ActionButton';
import { Badge } from '../ui/Badge';
import { Button } from '../ui/Button';
import { Card, Page } from '../ui/Page';
import { Empty } from '../ui/States';
import { PagedTable } from '../ui/Table';
import { RelativeTime } from '../ui/Time';
import { NewKeyDialog, SecretDialog, type NewKey } from './NewKeyDialog';
import { useTexts } from './texts';

type StoredKey = ApiKey & { id: string; prefix: string; createdAt: string };

export default function KeysScreen() {
  const t = useTexts();
  const pages = usePages<StoredKey>('keys');
  const [isCreating, setCreating] = useState(false);
  const [created, setCreated] = useState<NewKey>();
  const create = <Button label={t('new')} icon={Plus} variant="primary" onClick={() => setCreating(true)} />;
  return (
    <Page title={t('title')} summary={t('summary')} actions={create}>
      <Card flush>
        <PagedTable
          label={t('title')}
          pages={pages}
          rowKey={(key) => key.id}
          empty={<Empty icon={KeyRound} title={t('empty')} text={t('emptyText')} />}
          columns={[
            { header: t('name'), cell: (key) => <Name of={key} /> },
            { header: t('scope'), cell: (key) => t(`scope.${key.scope}`) },
            { header: t('grants'), cell: (key) => <Grants of={key} /> },
            { header: t('key'), cell: (key) => <code>{key.prefix}…</code> },
            { header: t('created'), cell: (key) => <RelativeTime at={key.createdAt} /> },
            { cell: (key) => (key.revokedAt ? <Badge>{t('revoked')}</Badge> : <Revoke of={key} />) },
          ]}
        />
      </Card>
      {isCreating && <NewKeyDialog onCreated={setCreated} onClose={() => setCreating(false)} />}
      {created && !isCreating && <SecretDialog created={created} onClose={() => setCreated(undefined)} />}
    </Page>
  );
}

function Name({ of: key }: { of: StoredKey }) {
  const t = useTexts();
  return (
    <div className="row">
      <strong className="clipped">{key.name}</strong>
      {key.id === useCaller().id && <Badge tone="busy">{t('you')}</Badge>}
    </div>
  );
}

function Grants({ of: key }: { of: StoredKey }) {
  const t = useTexts();
  const names = ['owner', 'inbox', 'channels', 'workflows', 'editableWorkflows', 'webhookHosts'] as const;
  return names.map((name) => {
    const granted = [key[name] ?? []].flat().join(', ');
    return (
      granted && (
        <span key={name} className="clipped" title={granted}>
          <span className="muted">{t(name)}:</span> {granted}
        </span>
      )
    );
  });
}

function Revoke({ of: { id, name } }: { of: StoredKey }) {
  const t = useTexts();
  return (
    <ActionButton
      label={t('revoke')}
      icon={Ban}
      variant="quiet"
      confirm={{ title: t('revokeTitle', { name }), consequence: t('revokeText'), label: t('revoke') }}
      action={() => api.delete(path`keys/${id}`)}
      done={t('revokeDone', { name })}
    />
  );
}
