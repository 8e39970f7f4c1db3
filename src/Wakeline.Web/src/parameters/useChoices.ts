import { useInfiniteQuery } from '@tanstack/react-query';
import { api, path as route, type Page } from '../api/client';
import { useSettled } from '../ui/useFilter';
import type { Choice, Mode, Property } from './description';
import { useForm, type Bound } from './form';

export interface Choices<Row = Choice> {
  rows: Row[];
  isLoading: boolean;
  error: Error | null;
  retry: () => void;
  more?: () => void;
}

/** A node cannot list the server's workflows, but the console can. */
export function listsWorkflows(property: Property, mode: Mode | undefined): boolean {
  return property.name === 'workflowId' && mode?.name === 'list' && !mode.typeOptions?.searchListMethod;
}

/** What the node's service offers for a parameter. It is asked again when something that this depends on changes. */
export function useChoices<Row = Choice>(
  { property, path, scope: { top } }: Bound,
  { mode, filter = '', enabled = true }: { mode?: Mode; filter?: string; enabled?: boolean },
): Choices<Row> {
  const { node, readOnly } = useForm();
  const locatorsBefore = top.declared
    .slice(
      0,
      Math.max(
        0,
        top.declared.findIndex(({ name }) => path.startsWith(name)),
      ),
    )
    .filter(({ type }) => type === 'resourceLocator');
  const dependencies = [
    ...(property.typeOptions?.loadOptionsDependsOn ?? []),
    ...locatorsBefore.map(({ name }) => name),
  ];
  const key = JSON.stringify([filter, node?.credentials, dependencies.map((name) => top.valueAt(name))]);
  const settled = useSettled(key, 250);

  function load(cursor: string | undefined, signal: AbortSignal): Promise<Page<unknown>> {
    const [version, parameters, credentials] = [top.version, top.given, node?.credentials];
    const body = {
      parameter: path,
      mode: mode?.name,
      filter: filter || undefined,
      cursor,
      version,
      parameters,
      credentials,
    };
    return listsWorkflows(property, mode)
      ? findWorkflows(filter, cursor, signal)
      : api.post(route`nodes/${node?.type ?? ''}/options`, body, { signal });
  }

  const isWanted = enabled && node !== undefined && !readOnly;
  const query = useInfiniteQuery({
    queryKey: ['choices', node?.type, path, mode?.name, settled],
    queryFn: ({ pageParam, signal }) => load(pageParam, signal),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.nextCursor,
    enabled: isWanted && settled === key,
    refetchOnWindowFocus: false,
    gcTime: 0,
  });
  return {
    rows: (query.data?.pages.flatMap((page) => page.data) ?? []) as Row[],
    isLoading: isWanted && (query.isFetching || settled !== key),
    error: query.error,
    retry: () => void query.refetch(),
    more: query.hasNextPage ? () => void query.fetchNextPage() : undefined,
  };
}

async function findWorkflows(filter: string, cursor: string | undefined, signal: AbortSignal): Promise<Page<Choice>> {
  const query = { search: filter, order: 'name', cursor };
  const page = await api.get<Page<{ id: string; name: string }>>('workflow-summaries', { query, signal });
  return { ...page, data: page.data.map(({ id, name }) => ({ name, value: id, description: id })) };
}
