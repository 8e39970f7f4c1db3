import { isSameJson } from '../../api/json';
import type { Workflow } from '../../graph/workflow';
import { claimName, namesIn, type Draft } from './draft';
import { mapEnds } from './edits';

export const MaxOperations = 1000;

/** One step of a patch. */
export type Operation = { type: string } & Record<string, unknown>;

/** Applies operations to a workflow with the server's own engine, and stores nothing. */
export type Patcher = (workflow: Workflow, operations: Operation[]) => Promise<Workflow>;

/** New names by old ones. */
export type Renames = ReadonlyMap<string, string>;

/** Renames nodes all at once. The server finds the references in expressions and code, as it will when saving. */
export async function rename(draft: Draft, renames: Renames, patch: Patcher): Promise<Draft> {
  const operations = renamingOperations(renames, namesIn(draft));
  if (operations.length === 0) {
    return draft;
  }

  // Without ids, no name can be taken for one.
  let bare: Workflow = {
    nodes: draft.nodes.map(({ name, type, parameters }) => ({ name, type, parameters })),
    connections: {},
  };
  for (let start = 0; start < operations.length; start += MaxOperations) {
    bare = await patch(bare, operations.slice(start, start + MaxOperations));
  }

  const nodes = draft.nodes.map((node, index) => {
    const parameters = bare.nodes[index]?.parameters;
    return isSameJson(parameters, node.parameters) ? node : { ...node, parameters };
  });
  return renameInGraph({ ...draft, nodes }, renames);
}

/** The part of renaming that needs no parser: the nodes, the connections and the pinned data. */
export function renameInGraph(draft: Draft, renames: Renames): Draft {
  const renamed = (name: string) => renames.get(name) ?? name;
  const newNames = new Set(renames.values());

  // What a file has left under a name that no node had makes way for the node that now takes it.
  function renameKeys<Value>(entries: Record<string, Value>): Record<string, Value> {
    const kept = Object.entries(entries).filter(([name]) => renames.has(name) || !newNames.has(name));
    return Object.fromEntries(kept.map(([name, value]) => [renamed(name), value]));
  }

  return {
    ...draft,
    nodes: draft.nodes.map((node) => (renames.has(node.name) ? { ...node, name: renamed(node.name) } : node)),
    connections: renameKeys(mapEnds(draft, (end) => [{ ...end, node: renamed(end.node) }]).connections),
    ...(draft.pinData && { pinData: renameKeys(draft.pinData) }),
  };
}

/** A node whose new name is still another's, as in a swap, goes by way of a spare one. */
export function renamingOperations(renames: Renames, names: ReadonlySet<string>): Operation[] {
  const taken = new Set([...names, ...renames.values()]);
  const steps = [...renames]
    .filter(([from, to]) => from !== to)
    .map(([from, to]) => ({ from, to, spare: names.has(to) ? claimName('Being renamed', taken) : undefined }));
  const step = (nodeId: string, name: string) => ({ type: 'updateNode', nodeId, updates: { name } });
  return [
    ...steps.map(({ from, to, spare }) => step(from, spare ?? to)),
    ...steps.flatMap(({ to, spare }) => (spare === undefined ? [] : [step(spare, to)])),
  ];
}
