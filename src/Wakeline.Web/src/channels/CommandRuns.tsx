import { path } from '../api/client';
import { usePages, useRefreshOn } from '../api/queries';
import type { Execution } from '../executions/execution';
import { ExecutionTable } from '../executions/ExecutionTable';
import { Card } from '../ui/Page';
import { isOpen, type Command } from './command';
import { useTexts } from './texts';

/** The executions in which a workflow was given the command. Most commands have none, and then it shows nothing. */
export function CommandRuns({ command }: { command: Command }) {
  const t = useTexts();
  const pages = usePages<Execution>(path`commands/${command.id}/executions`, {
    refresh: ({ data }) => (isOpen(command) || data.some((run) => run.stoppedAt === null)) && 2000,
  });
  useRefreshOn(command.state);
  return (
    Boolean(pages.previous ?? pages.current.data?.data.length) && (
      <Card title={t('executions')} flush>
        <ExecutionTable label={t('executions')} pages={pages} empty={null} />
      </Card>
    )
  );
}
