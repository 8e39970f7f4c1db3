import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { path, send } from '../api/client';
import { parseJson, type JsonObject } from '../api/json';
import { problemOf } from '../api/problem';
import { queryClient } from '../api/queries';
import type { Workflow } from '../graph/workflow';
import type { Execution } from './execution';
import type { Step } from './steps';

export interface CommandLink {
  id: string;
  channel: string;
  fanoutId: string | null;
}

export interface Wait {
  parts: number;
  commands: CommandLink[];
  fanoutId: string | null;
  isForm: boolean;
  resumeUrl: string | null;
}

/** An execution with counts in place of its items. */
export interface Outline {
  execution: Execution;
  workflow: Workflow | null;
  steps: Step[];
  nextNode: string | null;
  command: CommandLink | null;
  timerId: string | null;
  wait: Wait | null;
  showsData: boolean;
  failure: { itemIndex: number | null; details: JsonObject | null } | null;
  customData: Record<string, string> | null;
}

type Tagged = Outline & { tag: string };

/** Follows an execution until it ends. While nothing has changed, the server sends nothing. */
export function useOutline(id: string | undefined): UseQueryResult<Outline> {
  const route = path`executions/${id ?? ''}/outline`;
  return useQuery({
    queryKey: ['live', route],
    queryFn: ({ queryKey, signal }) => read(route, queryClient.getQueryData<Tagged>(queryKey), signal),
    enabled: id !== undefined,
    refetchInterval: ({ state: { data, error } }) =>
      data?.execution.stoppedAt === null && problemOf(error)?.status !== 404 && 1000,
  });
}

async function read(route: string, known: Tagged | undefined, signal: AbortSignal): Promise<Tagged> {
  try {
    const response = await send('GET', route, { signal, headers: known && { 'If-None-Match': known.tag } });
    const outline = parseJson(await response.text()) as unknown as Outline;
    return { ...outline, tag: response.headers.get('ETag') ?? '' };
  } catch (error) {
    if (known && problemOf(error)?.status === 304) {
      return known;
    }

    throw error;
  }
}
