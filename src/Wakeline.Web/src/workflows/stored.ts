import type { ApiKey } from '../api/caller';
import type { Json } from '../api/json';
import type { Workflow } from '../graph/workflow';

export interface Tag {
  name: string;
}

export interface WorkflowSummary {
  id: string;
  name: string;
  active: boolean;
  versionId: string;
  activeVersionId: string | null;
  tags: Tag[];
  updatedAt: string;
}

/** A workflow as the server has it. Its parts may be in the odd shapes that `tidy` mends. */
export interface StoredWorkflow extends WorkflowSummary, Omit<Workflow, 'id' | 'name'> {
  staticData?: Json;
  activationError?: string;
}

export function mayEdit(key: ApiKey, id: string): boolean {
  return key.scope === 'admin' || covers(key.editableWorkflows, id);
}

export function mayTest(key: ApiKey, id: string): boolean {
  return key.scope === 'admin' || (covers(key.editableWorkflows, id) && covers(key.workflows, id));
}

/** Whether it is active, and its triggers start an older version than the latest. */
export function lagsBehind({ active, activeVersionId, versionId }: WorkflowSummary): boolean {
  return active && activeVersionId !== versionId;
}

function covers(grants: string[], id: string): boolean {
  return grants.some((grant) => (grant.endsWith('*') ? id.startsWith(grant.slice(0, -1)) : grant === id));
}
