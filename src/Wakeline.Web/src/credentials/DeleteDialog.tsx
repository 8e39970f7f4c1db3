import { Link } from 'wouter';
import { api, path } from '../api/client';
import { useRead } from '../api/queries';
import { Badge } from '../ui/Badge';
import { FormDialog } from '../ui/FormDialog';
import { Notice } from '../ui/Notice';
import { Loaded } from '../ui/States';
import { toast } from '../ui/Toasts';
import type { Credential } from './credential';
import { useTexts } from './texts';

export function DeleteDialog({ credential: { id, name }, onClose }: { credential: Credential; onClose: () => void }) {
  const t = useTexts();
  const usage = useRead<Credential>(path`credentials/${id}`, { query: { includeWorkflows: true } });

  async function remove() {
    await api.delete(path`credentials/${id}`);
    toast('good', t('deleteDone', { name }));
  }

  return (
    <FormDialog
      title={t('deleteTitle', { name })}
      submitLabel={t('delete')}
      isDangerous
      onSubmit={remove}
      onClose={onClose}
    >
      <p>{t('deleteText')}</p>
      <Loaded query={usage}>
        {({ workflows = [] }) =>
          workflows.length === 0 ? (
            <p className="muted">{t('unused')}</p>
          ) : (
            <Notice tone="warn">
              {t('usedBy', { count: workflows.length })}
              <ul className="credential-users">
                {workflows.map((workflow) => (
                  <li key={workflow.id}>
                    <Link href={path`/workflows/${workflow.id}`}>{workflow.name}</Link>{' '}
                    {workflow.active && <Badge tone="good">{t('active')}</Badge>}
                  </li>
                ))}
              </ul>
            </Notice>
          )
        }
      </Loaded>
    </FormDialog>
  );
}
