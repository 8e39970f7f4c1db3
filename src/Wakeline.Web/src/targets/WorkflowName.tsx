import { Link } from 'wouter';
import { path, type Page } from '../api/client';
import { useRead } from '../api/queries';

interface Summary {
  id: string;
  name: string;
  active: boolean;
}

/** The first thousand workflows by name. All who ask at once share one request. */
export function useWorkflows() {
  return useRead<Page<Summary>>('workflow-summaries', { query: { order: 'name', limit: 1000 } });
}

/** A workflow's name, or its id if the name is not known to this key. */
export function useWorkflowName(id: string): string {
  return useWorkflows().data?.data.find((workflow) => workflow.id === id)?.name || id;
}

export function WorkflowLink({ id }: { id: string }) {
  return <Link href={path`/workflows/${id}`}>{useWorkflowName(id)}</Link>;
}
