import { isSameJson } from '../../api/json';
import { entryOf, linksOf, type Link } from '../../graph/workflow';
import { Key, type Draft } from './draft';

/** The smallest thing about a workflow that one person can change without getting in another's way. */
interface Facet {
  kind: 'node' | 'field' | 'parameter' | 'pin' | 'link' | 'property' | 'setting' | 'tag';
  /** Of the field, parameter, property, setting or tag. */
  name: string;
  /** The keys of the node that it belongs to, or of a connection's two. */
  keys: number[];
  /** What those are called. */
  nodes: string[];
  link?: Link;
}

/** What was added has no `before`, and what was removed no `after`. */
export interface Change extends Facet {
  /** The same for the same facet in any version, whatever the nodes are called there. */
  id: string;
  before: unknown;
  after: unknown;
}

const properties = ['name', 'description', 'meta'];

/** A node that is added or removed is one change, with one more for each of its connections and its pinned data. */
export function changesBetween(before: Draft, after: Draft): Change[] {
  if (before === after) {
    return [];
  }

  const [old, now] = [facetsOf(before), facetsOf(after)];
  const changes = [...new Map([...old, ...now])]
    .map(([id, [facet]]) => ({ ...facet, id, before: old.get(id)?.[1], after: now.get(id)?.[1] }))
    .filter((change) => !isSameJson(change.before, change.after));
  const whole = new Set(changes.flatMap((change) => (change.kind === 'node' ? change.keys : [])));
  return changes.filter(
    ({ kind, keys }) => !['field', 'parameter'].includes(kind) || !keys.some((key) => whole.has(key)),
  );
}

export function isMove({ kind, name }: Change): boolean {
  return kind === 'field' && name === 'position';
}

function facetsOf(draft: Draft): Map<string, [Facet, unknown]> {
  const facets = new Map<string, [Facet, unknown]>();
  function add(kind: Facet['kind'], owner: Pick<Facet, 'keys' | 'nodes' | 'link'>, values: [string, unknown][]) {
    for (const [name, value] of values.filter(([, value]) => value !== undefined)) {
      facets.set(`${kind} ${owner.keys.join()} ${name}`, [{ kind, name, ...owner }, value]);
    }
  }

  const none = { keys: [], nodes: [] };
  add(
    'property',
    none,
    Object.entries(draft).filter(([name]) => properties.includes(name)),
  );
  add('setting', none, Object.entries(draft.settings ?? {}));
  add(
    'tag',
    none,
    draft.tags.map((tag) => [tag.name, true]),
  );
  for (const node of draft.nodes) {
    const [{ parameters, ...fields }, owner] = [node, { keys: [node[Key]], nodes: [node.name] }];
    add('node', owner, [['', true]]);
    add('field', owner, Object.entries(fields));
    add('parameter', owner, Object.entries(parameters ?? {}));
    add('pin', owner, [['', entryOf(draft.pinData, node.name) ?? undefined]]);
  }

  // Of nodes that share a name, connections mean the first. An end that is no node has only its name to go by.
  const keyOf = new Map(draft.nodes.toReversed().map((node) => [node.name, node[Key]]));
  for (const link of linksOf(draft)) {
    const nodes = [link.from, link.to];
    const name = JSON.stringify([link.type, link.output, link.input, nodes.filter((end) => !keyOf.has(end))]);
    add('link', { keys: nodes.map((end) => keyOf.get(end) ?? 0), nodes, link }, [[name, true]]);
  }

  return facets;
}
