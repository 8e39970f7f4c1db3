import { FlaskConical, LockKeyhole, Plug, Plus, SearchX, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { usePages } from '../api/queries';
import { Badge } from '../ui/Badge';
import { Button } from '../ui/Button';
import { SelectField, TextField } from '../ui/Field';
import { Card, Filters, Page } from '../ui/Page';
import { Empty } from '../ui/States';
import { PagedTable } from '../ui/Table';
import { RelativeTime } from '../ui/Time';
import { useFilter, useSettled } from '../ui/useFilter';
import { ConnectDialog } from './ConnectDialog';
import { describe, type Credential } from './credential';
import { CredentialDialog } from './CredentialDialog';
import { DeleteDialog } from './DeleteDialog';
import { NoKey } from './NoKey';
import { useCredentialSetup, useCredentialTypes } from './reads';
import { TestDialog } from './TestDialog';
import { useTexts } from './texts';

type Task = { kind: 'new' } | { kind: 'edit' | 'test' | 'connect' | 'delete'; credential: Credential };

export default function CredentialsScreen() {
  const t = useTexts();
  const [search, setSearch] = useFilter('search');
  const [type, setType] = useFilter('type');
  const pages = usePages<Credential>('credentials', { query: { search: useSettled(search), type, order: 'name' } });
  const types = useCredentialTypes().data?.data ?? [];
  const lacksKey = useCredentialSetup()?.hasEncryptionKey === false;
  const [task, setTask] = useState<Task>();
  const close = () => setTask(undefined);
  const create = !lacksKey && (
    <Button label={t('new')} icon={Plus} variant="primary" onClick={() => setTask({ kind: 'new' })} />
  );
  const empty =
    search || type ? (
      <Empty icon={SearchX} title={t('noMatch')} />
    ) : (
      <Empty icon={LockKeyhole} title={t('empty')} text={t('emptyText')}>
        {create}
      </Empty>
    );
  const offered = [...new Set([...types.map(({ name }) => name), type])].filter(Boolean);

  function buttonsOf(credential: Credential) {
    const opens = (kind: 'test' | 'connect' | 'delete') =>
      ({ label: t(kind), variant: 'quiet', onClick: () => setTask({ kind, credential }) }) as const;
    const isReadable = credential.encryptionKey !== 'missing';
    return (
      <>
        {credential.connected !== undefined && <Button icon={Plug} {...opens('connect')} />}
        {isReadable && describe(types, credential.type).testable && <Button icon={FlaskConical} {...opens('test')} />}
        <Button icon={Trash2} iconOnly {...opens('delete')} />
      </>
    );
  }

  return (
    <Page title={t('title')} summary={t('summary')} actions={create}>
      {lacksKey && <NoKey />}
      <Filters>
        <TextField label={t('search')} type="search" value={search} onChange={setSearch} />
        <SelectField
          label={t('type')}
          options={[
            { value: '', label: t('all') },
            ...offered.map((value) => ({ value, label: describe(types, value).displayName })),
          ]}
          value={type}
          onChange={setType}
        />
      </Filters>
      <Card flush>
        <PagedTable
          label={t('title')}
          pages={pages}
          rowKey={(one) => one.id}
          empty={empty}
          columns={[
            {
              header: t('name'),
              cell: (credential) => (
                <button
                  type="button"
                  className="credential-name clipped"
                  title={credential.name}
                  onClick={() => setTask({ kind: 'edit', credential })}
                >
                  {credential.name}
                </button>
              ),
            },
            {
              header: t('type'),
              cell: (one) => <span className="clipped">{describe(types, one.type).displayName}</span>,
            },
            { header: t('state'), cell: (one) => <State of={one} /> },
            { header: t('changed'), cell: (one) => <RelativeTime at={one.updatedAt} /> },
            { cell: buttonsOf },
          ]}
        />
      </Card>
      {task?.kind === 'new' && <CredentialDialog onClose={close} />}
      {task?.kind === 'edit' && <CredentialDialog credential={task.credential} onClose={close} />}
      {task?.kind === 'connect' && <ConnectDialog credential={task.credential} onClose={close} />}
      {task?.kind === 'delete' && <DeleteDialog credential={task.credential} onClose={close} />}
      {task?.kind === 'test' && (
        <TestDialog credential={task.credential} type={describe(types, task.credential.type)} onClose={close} />
      )}
    </Page>
  );
}

function State({ of: { encryptionKey, connected } }: { of: Credential }) {
  const t = useTexts();
  if (encryptionKey === 'missing') {
    return <Badge tone="bad">{t('unreadable')}</Badge>;
  }

  return connected === undefined ? (
    <Badge>{t('stored')}</Badge>
  ) : (
    <Badge tone={connected ? 'good' : 'warn'}>{t(connected ? 'connected' : 'noToken')}</Badge>
  );
}
