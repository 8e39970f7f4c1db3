import { withField } from '../../api/json';
import { idOf, linksOf, entryOf, type Endpoint, type Item, type Link, type Workflow } from '../../graph/workflow';
import { claimName, Key, namesIn, type Draft, type DraftNode } from './draft';

export function addNodes(draft: Draft, nodes: DraftNode[]): Draft {
  return { ...draft, nodes: [...draft.nodes, ...nodes] };
}

/** For any change but of the name. */
export function changeNode(draft: Draft, key: number | undefined, change: (node: DraftNode) => DraftNode): Draft {
  return { ...draft, nodes: draft.nodes.map((node) => (node[Key] === key ? change(node) : node)) };
}

export function changeNodes(draft: Draft, names: ReadonlySet<string>, change: (node: DraftNode) => DraftNode): Draft {
  return { ...draft, nodes: draft.nodes.map((node) => (names.has(node.name) ? change(node) : node)) };
}

/** Their connections and pinned data go with them. */
export function removeNodes(draft: Draft, names: ReadonlySet<string>): Draft {
  const rest = dropLinks(draft, (link) => names.has(link.from) || names.has(link.to));
  const stays = ([name]: [string, unknown]) => !names.has(name);
  return {
    ...rest,
    nodes: draft.nodes.filter((node) => !names.has(node.name)),
    connections: Object.fromEntries(Object.entries(rest.connections).filter(stays)),
    ...(draft.pinData && { pinData: Object.fromEntries(Object.entries(draft.pinData).filter(stays)) }),
  };
}

export function pin(draft: Draft, name: string, items: Item[] | undefined): Draft {
  const isSame = entryOf(draft.pinData, name) === items;
  return isSame ? draft : { ...draft, pinData: withField(draft.pinData ?? {}, name, items) };
}

export function connect(draft: Draft, { type, from, output, to, input }: Link): Draft {
  const types = entryOf(draft.connections, from) ?? {};
  const known = entryOf(types, type) ?? [];
  const ends = known[output] ?? [];
  if (ends.some((end) => end.node === to && (end.index ?? 0) === input)) {
    return draft;
  }

  const outputs = Array.from({ length: Math.max(known.length, output + 1) }, (_, index) => known[index] ?? []);
  const connected = outputs.with(output, [...ends, { node: to, type, index: input }]);
  return { ...draft, connections: { ...draft.connections, [from]: { ...types, [type]: connected } } };
}

export function disconnect(draft: Draft, link: Link): Draft {
  return dropLinks(draft, (other) => idOf(other) === idOf(link));
}

export function dropLinks<Whole extends Workflow>(workflow: Whole, goes: (link: Link) => boolean): Whole {
  return mapEnds(workflow, (end, link) => (goes(link) ? [] : [end]));
}

/** Replaces the end of each connection by none, one or several. All else about the connections stays as it is. */
export function mapEnds<Whole extends Workflow>(
  workflow: Whole,
  map: (end: Endpoint, link: Link) => Endpoint[],
): Whole {
  const connections = mapValues(workflow.connections, (types, from) =>
    mapValues(types, (outputs, type) =>
      outputs.map(
        (ends, output) =>
          ends && ends.flatMap((end) => map(end, { type, from, output, to: end.node, input: end.index ?? 0 })),
      ),
    ),
  );
  return { ...workflow, connections };
}

export function hasRepeatedNames(workflow: Workflow): boolean {
  return namesIn(workflow).size < workflow.nodes.length;
}

export function hasLooseEnds(workflow: Workflow): boolean {
  const names = namesIn(workflow);
  return linksOf(workflow).some((link) => !names.has(link.from) || !names.has(link.to));
}

/** Mends what a canvas cannot show: nodes that repeat a name get their own, and connections to no node go. */
export function repair(draft: Draft): Draft {
  const [names, taken, seen] = [namesIn(draft), namesIn(draft), new Set<string>()];
  const nodes = draft.nodes.map((node) => {
    const isRepeat = seen.has(node.name);
    seen.add(node.name);
    return isRepeat ? { ...node, name: claimName(node.name, taken) } : node;
  });
  const strangers = new Set(linksOf(draft).flatMap((link) => [link.from, link.to].filter((name) => !names.has(name))));
  return { ...removeNodes(draft, strangers), nodes };
}

function mapValues<From, To>(fields: Record<string, From>, map: (value: From, name: string) => To): Record<string, To> {
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, map(value, name)]));
}
