import { Main, Tool, type Port } from '../../graph/ports';
import { linksOf, positionOf, type Link, type Workflow } from '../../graph/workflow';
import type { Draft } from './draft';
import { connect, dropLinks, removeNodes } from './edits';

/** One end of a connection that is yet to be made. */
export interface Socket {
  node: string;
  side: 'input' | 'output';
  port: Port;
}

/** The connection between two sockets, if they fit: an output and an input of one type. */
export function linkBetween(one: Socket, other: Socket): Link | undefined {
  const [from, to] = one.side === 'output' ? [one, other] : [other, one];
  const { type } = from.port;
  const fits = from.side !== to.side && type === to.port.type && (type === Main || from.node !== to.node);
  return fits ? { type, from: from.node, output: from.port.index, to: to.node, input: to.port.index } : undefined;
}

/** A port for a model, a memory or a parser takes one node, so a new one takes the old one's place. */
export function wire(draft: Draft, link: Link): Draft {
  const takesOne = link.type !== Main && link.type !== Tool;
  const isRival = (other: Link) => other.type === link.type && other.to === link.to && other.input === link.input;
  return connect(takesOne ? dropLinks(draft, isRival) : draft, link);
}

/** Removes nodes. Where some stood in a plain row between two others, those are joined. */
export function cutOut(draft: Draft, names: ReadonlySet<string>): Draft {
  const links = linksOf(draft).filter((link) => link.type === Main);
  const [into, outOf] = [Map.groupBy(links, (link) => link.to), Map.groupBy(links, (link) => link.from)];

  function across(first: Link): Link[] {
    let last: Link | undefined = first;
    while (last && names.has(last.to)) {
      const onward: Link[] = outOf.get(last.to) ?? [];
      last = onward.length === 1 && into.get(last.to)?.length === 1 ? onward[0] : undefined;
    }

    return last && last.to !== first.from ? [{ ...first, to: last.to, input: last.input }] : [];
  }

  const entries = links.filter((link) => !names.has(link.from) && names.has(link.to));
  return entries.flatMap(across).reduce(connect, removeNodes(draft, names));
}

/** A node and all that are reached from it, along the connections or against them. */
export function reachedFrom(workflow: Workflow, name: string, end: 'to' | 'from'): Set<string> {
  const links = Map.groupBy(linksOf(workflow), (link) => (end === 'to' ? link.from : link.to));
  const reached = new Set([name]);
  for (const next of reached) {
    links.get(next)?.forEach((link) => reached.add(link[end]));
  }

  return reached;
}

export function shift(draft: Draft, names: ReadonlySet<string>, distance: number): Draft {
  const nodes = draft.nodes.map((node) => {
    const { x, y } = positionOf(node);
    return names.has(node.name) ? { ...node, position: [x + distance, y] satisfies [number, number] } : node;
  });
  return { ...draft, nodes };
}
