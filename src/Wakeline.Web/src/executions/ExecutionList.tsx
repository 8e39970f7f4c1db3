import { History, SearchX } from 'lucide-react';
import { usePages } from '../api/queries';
import { ButtonLink } from '../ui/Button';
import { Card, Page } from '../ui/Page';
import { Empty } from '../ui/States';
import { useAddress } from '../ui/useFilter';
import type { Execution } from './execution';
import { ExecutionFilters } from './ExecutionFilters';
import { ExecutionTable } from './ExecutionTable';
import { useTexts } from './texts';

const filters = ['workflowId', 'status', 'mode', 'startedAfter', 'startedBefore'];

export function ExecutionList() {
  const t = useTexts();
  const address = useAddress();
  const query = Object.fromEntries([...address].filter(([name]) => filters.includes(name)));
  const pages = usePages<Execution>('executions', { query, refresh: 3000 });
  const empty = Object.values(query).some(Boolean) ? (
    <Empty icon={SearchX} title={t('noMatch')}>
      <ButtonLink label={t('showAll')} href="/executions" />
    </Empty>
  ) : (
    <Empty icon={History} title={t('empty')} text={t('emptyText')}>
      <ButtonLink label={t('toWorkflows')} href="/workflows" />
    </Empty>
  );
  return (
    <Page title={t('title')} summary={t('summary')}>
      <ExecutionFilters />
      <Card flush>
        <ExecutionTable label={t('title')} pages={pages} empty={empty} />
      </Card>
    </Page>
  );
}
