import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { api } from '../api/client';
import { useSettled } from '../ui/useFilter';
import type { DescribedPort } from './nodeTypes';
import type { Workflow } from './workflow';

export interface WorkflowProblem {
  severity: 'error' | 'warning';
  code: string;
  node: string | null;
  parameter: string | null;
  message: string;
}

export interface InspectedNode {
  inputs: DescribedPort[];
  outputs: DescribedPort[];
  webhooks?: { method: string; url: string }[];
}

/** What the server makes of a workflow, saved or not. Nodes that it does not know are left out. */
export interface Inspection {
  problems: WorkflowProblem[];
  nodes: Record<string, InspectedNode>;
}

export function inspect(workflow: unknown, signal?: AbortSignal): Promise<Inspection> {
  return api.post<Inspection>('inspections', { workflow }, { signal });
}

/** Follows a workflow as it is edited. Until the next answer comes, the last one stays. */
export function useInspection({ nodes, connections, settings }: Workflow) {
  const essence = useMemo(
    () => ({ nodes: nodes.map((node) => ({ ...node, position: undefined })), connections, settings }),
    [nodes, connections, settings],
  );
  const settled = useSettled(essence, 120);
  const text = useMemo(() => JSON.stringify(settled), [settled]);
  return useQuery({
    queryKey: ['inspection', text],
    queryFn: ({ signal }) => inspect(settled, signal),
    placeholderData: keepPreviousData,
    gcTime: 0,
  });
}
