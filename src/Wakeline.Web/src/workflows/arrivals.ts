import { api, path } from '../api/client';
import type { JsonObject } from '../api/json';
import { problemOf } from '../api/problem';
import { inspect, type WorkflowProblem } from '../graph/inspection';
import { decode, MaxFileBytes, readWorkflows, Unreadable } from './reading';
import type { StoredWorkflow } from './stored';

/** A workflow that is about to be imported. */
export interface Arrival {
  name: string;
  workflow: JsonObject;
  errors: WorkflowProblem[];
  /** The stored workflow that has its id. */
  namesake?: StoredWorkflow;
}

/** A file, or a workflow in one, that cannot be imported. */
export interface Rejection {
  name: string;
  error: unknown;
}

export async function examineFile(file: File): Promise<(Arrival | Rejection)[]> {
  try {
    if (file.size > MaxFileBytes) {
      throw new Unreadable('tooLarge');
    }

    return await examineText(decode(new Uint8Array(await file.arrayBuffer())), file.name);
  } catch (error) {
    return [{ name: file.name, error }];
  }
}

/** A workflow that has no name is called after its source. */
export async function examineText(text: string, source: string): Promise<(Arrival | Rejection)[]> {
  const found: (Arrival | Rejection)[] = [];
  try {
    for (const workflow of readWorkflows(text)) {
      const given = workflow['name'];
      const name = typeof given === 'string' && given.trim() ? given : source.replace(/\.(json|txt)$/i, '');
      found.push(await examine(name, { ...workflow, name }).catch((error: unknown) => ({ name, error })));
    }
  } catch (error) {
    found.push({ name: source, error });
  }

  return found;
}

/** One whose id is taken, also if only just now, gets another unless it is to replace its namesake. */
export async function admit({ workflow, namesake }: Arrival, replaces: boolean): Promise<StoredWorkflow> {
  if (namesake && replaces) {
    // The static data in a file is where a new workflow starts. One that has run knows better.
    const body = { ...workflow, staticData: undefined };
    return api.put(`${path`workflows/${namesake.id}`}?versionId=${namesake.versionId}`, body);
  }

  const asCopy = () => api.post<StoredWorkflow>('workflows', { ...workflow, id: undefined });
  return namesake ? asCopy() : api.post<StoredWorkflow>('workflows', workflow).catch(onStatus(409, asCopy));
}

async function examine(name: string, workflow: JsonObject): Promise<Arrival> {
  const { problems } = await inspect(workflow);
  const { id } = workflow;
  const hasId = typeof id === 'number' || (typeof id === 'string' && id !== '');
  const namesake = hasId
    ? await api.get<StoredWorkflow>(path`workflows/${id}`).catch(onStatus(404, () => undefined))
    : undefined;
  return { name, workflow, namesake, errors: problems.filter((problem) => problem.severity === 'error') };
}

function onStatus<Result>(status: number, instead: () => Result): (error: unknown) => Result {
  return (error) => {
    if (problemOf(error)?.status !== status) {
      throw error;
    }

    return instead();
  };
}
