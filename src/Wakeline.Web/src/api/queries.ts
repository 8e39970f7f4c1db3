import { QueryClient, useMutation, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { useEffect, useRef, useState } from 'react';
import { usePreferences } from '../text/preferences';
import { api, type Page, type Query } from './client';
import { isSameJson } from './json';
import { isPassing } from './problem';

const RowsInPage = 50;

export const queryClient = new QueryClient({
  defaultOptions: {
    // The server may be on this machine, so being offline says nothing.
    queries: {
      networkMode: 'always',
      retry: (failures, error) => failures < 1 && isPassing(error),
      // The library's own sharing would turn an exact number that has changed into an object.
      structuralSharing: (old, fresh) => (isSameJson(old, fresh) ? old : fresh),
    },
    mutations: { networkMode: 'always' },
  },
});

export interface ReadOptions<Reply> {
  query?: Query;
  /** Milliseconds between looks while the tab is visible, perhaps by what the last one found. False is never. */
  refresh?: number | false | ((reply: Reply) => number | false);
  /** It does not change while the server runs, so it is read once per language. */
  isFixed?: boolean;
  enabled?: boolean;
}

/** Reads a route, and again after every action. */
export function useRead<Reply>(route: string, options: ReadOptions<Reply> = {}): UseQueryResult<Reply> {
  const { query, refresh = false, isFixed = false, enabled } = options;
  const language = usePreferences((preferences) => preferences.language);
  return useQuery({
    queryKey: isFixed ? ['fixed', route, query, language] : ['live', route, query],
    queryFn: ({ signal }) => api.get<Reply>(route, { query, signal }),
    staleTime: isFixed ? Infinity : 0,
    refetchInterval: ({ state: { data } }) =>
      typeof refresh === 'function' ? data !== undefined && refresh(data) : refresh,
    enabled,
  });
}

export interface Pages<Row> {
  current: UseQueryResult<Page<Row>>;
  number: number;
  previous?: () => void;
  next?: () => void;
}

/** One page of a list at a time, so that a long list costs no more than a short one. Other filters start it anew. */
export function usePages<Row>(route: string, options: ReadOptions<Page<Row>> = {}): Pages<Row> {
  const list = JSON.stringify([route, options.query]);
  const [trail, setTrail] = useState({ list, cursors: [] as string[] });
  const cursors = trail.list === list ? trail.cursors : [];
  const query = { limit: RowsInPage, ...options.query, cursor: cursors.at(-1) };
  const current = useRead<Page<Row>>(route, { ...options, query });
  const nextCursor = current.data?.nextCursor;
  return {
    current,
    number: cursors.length + 1,
    previous: cursors.length > 0 ? () => setTrail({ list, cursors: cursors.slice(0, -1) }) : undefined,
    next: nextCursor ? () => setTrail({ list, cursors: [...cursors, nextCursor] }) : undefined,
  };
}

/** Something that changes the server. What is on screen is read again afterwards, also if it failed. */
export function useAction<Result>(act: () => Promise<Result>) {
  return useMutation({ mutationFn: act, onSettled: () => void refreshAll() });
}

/** Reads all that is on screen again when a value changes, such as the state at which other reads stop looking. */
export function useRefreshOn(value: string): void {
  const seen = useRef(value);
  useEffect(() => {
    if (seen.current !== value) {
      seen.current = value;
      void refreshAll();
    }
  }, [value]);
}

export function refreshAll(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ['live'] });
}
