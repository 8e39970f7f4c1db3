import { FileUp, Plus, SearchX, Workflow } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import { useMay } from '../api/caller';
import { usePages } from '../api/queries';
import { Badge } from '../ui/Badge';
import { Button } from '../ui/Button';
import { Card, Page } from '../ui/Page';
import { Empty } from '../ui/States';
import { PagedTable } from '../ui/Table';
import { RelativeTime } from '../ui/Time';
import { useAddress, useSettled } from '../ui/useFilter';
import { ActiveSwitch } from './ActiveSwitch';
import { ImportDialog } from './ImportDialog';
import { NewWorkflowDialog } from './NewWorkflowDialog';
import { lagsBehind, type WorkflowSummary } from './stored';
import { TagBadges } from './TagBadges';
import { useTexts } from './texts';
import { useDroppedFiles } from './useDroppedFiles';
import { WorkflowActions } from './WorkflowActions';
import { WorkflowFilters } from './WorkflowFilters';

export function WorkflowList() {
  const t = useTexts();
  const isAdmin = useMay();
  const asked = useAddress();
  const filter = {
    search: useSettled(asked.get('search')?.trim()),
    active: asked.get('active'),
    tags: asked.get('tag'),
  };
  const query = { ...filter, order: asked.get('order') };
  const pages = usePages<WorkflowSummary>('workflow-summaries', { query, refresh: 15_000 });
  const [isCreating, setCreating] = useState(false);
  const [importing, setImporting] = useState<File[]>();
  useDroppedFiles(isAdmin ? setImporting : undefined);

  const actions = isAdmin && (
    <>
      <Button label={t('import')} icon={FileUp} onClick={() => setImporting([])} />
      <Button label={t('new')} icon={Plus} variant="primary" onClick={() => setCreating(true)} />
    </>
  );
  const empty = Object.values(filter).some(Boolean) ? (
    <Empty icon={SearchX} title={t('noMatch')} text={t('noMatchText')} />
  ) : (
    <Empty icon={Workflow} title={t('empty')} text={t(isAdmin ? 'emptyText' : 'emptyForOthers')} />
  );
  return (
    <Page title={t('title')} summary={t('summary')} actions={actions}>
      <WorkflowFilters />
      <Card flush>
        <PagedTable
          label={t('title')}
          pages={pages}
          rowKey={(workflow) => workflow.id}
          empty={empty}
          columns={[
            { header: t('name'), cell: (workflow) => <Name of={workflow} /> },
            { header: t('tags'), cell: (workflow) => <TagBadges tags={workflow.tags} /> },
            { header: t('state'), cell: (workflow) => <State of={workflow} /> },
            { header: t('updated'), cell: (workflow) => <RelativeTime at={workflow.updatedAt} /> },
            { cell: (workflow) => <WorkflowActions of={workflow} /> },
          ]}
        />
      </Card>
      {isCreating && <NewWorkflowDialog onClose={() => setCreating(false)} />}
      {importing && <ImportDialog files={importing} onFiles={setImporting} onClose={() => setImporting(undefined)} />}
    </Page>
  );
}

function Name({ of: { id, name } }: { of: WorkflowSummary }) {
  return (
    <>
      <Link className="clipped" href={`/workflows/${id}`} title={name}>
        {name}
      </Link>
      <code className="clipped muted">{id}</code>
    </>
  );
}

function State({ of: workflow }: { of: WorkflowSummary }) {
  const t = useTexts();
  const badge = <Badge tone={workflow.active ? 'good' : 'plain'}>{t(workflow.active ? 'active' : 'inactive')}</Badge>;
  return (
    <div className="row">
      {useMay() ? <ActiveSwitch workflow={workflow} /> : badge}
      {lagsBehind(workflow) && <Badge tone="warn">{t('olderVersion')}</Badge>}
    </div>
  );
}
