import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useMemo } from 'react';
import { api, path } from '../../api/client';
import type { Execution } from '../../executions/execution';
import { useOutline } from '../../executions/outline';
import { useEditor } from '../session';

/** Follows a test by its outline. Its items, which may be many, are read when it ends or a node is open. */
export function useWatched(started: Execution | undefined) {
  const { data: progress, error } = useOutline(started?.id);
  const isNodeOpen = useEditor((state) => state.opened !== undefined);
  const latest = progress?.execution ?? started;
  const { data: whole } = useQuery({
    queryKey: ['test', latest?.id, latest?.status, progress?.steps.length],
    queryFn: ({ signal }) =>
      api.get<Execution>(path`executions/${latest?.id ?? ''}`, { query: { includeData: true }, signal }),
    enabled: progress !== undefined && (isNodeOpen || progress.execution.stoppedAt !== null),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
  });
  const execution = useMemo(
    () => (latest && whole?.id === latest.id ? { ...whole, ...latest, data: whole.data } : latest),
    [latest, whole],
  );
  return { execution, progress, trouble: error };
}
