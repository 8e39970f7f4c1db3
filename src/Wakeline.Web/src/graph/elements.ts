import type { Edge } from '@xyflow/react';
import type { InspectedNode, Inspection } from './inspection';
import { sizeOf, type BoxNode, type Mark } from './NodeBox';
import { nodeIdOf } from './nodeIds';
import type { NodeType, NodeTypes } from './nodeTypes';
import { sizeOfNote, type NoteNode } from './NoteBox';
import { handleId, Main, portsOf, Tool } from './ports';
import {
  entryOf,
  idOf,
  linksOf,
  positionOf,
  StickyNote,
  type Link,
  type Workflow,
  type WorkflowNode,
} from './workflow';

export type CanvasNode = BoxNode | NoteNode;

export type CanvasEdge = Edge<{ link: Link }>;

/** Without an inspection, a node's ports are those of a new node of its type. */
export function nodesOf(
  workflow: Workflow,
  types: NodeTypes,
  markOf: (node: WorkflowNode) => Mark | undefined = () => undefined,
  inspection?: Inspection,
): CanvasNode[] {
  const links = linksOf(workflow);
  const [into, outOf] = [Map.groupBy(links, (link) => link.to), Map.groupBy(links, (link) => link.from)];
  return workflow.nodes.map((node, index) => {
    const placed = { id: nodeIdOf(node.name), position: placeOf(node, index) };
    if (node.type === StickyNote) {
      return { ...placed, ...sizeOfNote(node), type: 'note', zIndex: -2000, ariaLabel: node.name, data: { node } };
    }

    const type = types.find(node.type);
    const usedInputs = (into.get(node.name) ?? []).map((link) => ({ type: link.type, index: link.input }));
    const usedOutputs = (outOf.get(node.name) ?? []).map((link) => ({ type: link.type, index: link.output }));
    const { inputs, outputs } =
      entryOf(inspection?.nodes, node.name) ?? (type ? usualPorts(type, node.type) : guessPorts(node, usedOutputs));
    const ports = { inputs: portsOf(inputs, usedInputs), outputs: portsOf(outputs, usedOutputs) };
    const mark = markOf(node);
    const ariaLabel = mark ? `${node.name}: ${mark.label}` : node.name;
    return { ...placed, ...sizeOf(ports), type: 'box', ariaLabel, data: { node, type, ports, mark } };
  });
}

/** Nodes that a file gives no position stand in a row. */
function placeOf(node: WorkflowNode, index: number): { x: number; y: number } {
  return node.position?.length ? positionOf(node) : { x: index * 220, y: 0 };
}

/** The ports of a new node, whose own type tells whether it is the type's variant for use as a tool. */
export function usualPorts(type: NodeType, ownType: string): InspectedNode {
  const isTool = [type.type, ...(type.aliases ?? [])].some((name) => ownType === `${name}Tool`);
  return isTool ? { inputs: [], outputs: [Tool] } : type;
}

/** A node of an unknown type can still be connected again. */
function guessPorts(node: WorkflowNode, usedOutputs: { type: string }[]): InspectedNode {
  const isAttached = usedOutputs.some((port) => port.type !== Main);
  return { inputs: isAttached || /trigger$/i.test(node.type) ? [] : [Main], outputs: isAttached ? [] : [Main] };
}

export function edgesOf(
  workflow: Workflow,
  labelOf: (link: Link) => string | undefined = () => undefined,
): CanvasEdge[] {
  const byId = new Map(linksOf(workflow).map((link) => [idOf(link), link]));
  const xOf = new Map(workflow.nodes.map((node, index) => [node.name, placeOf(node, index).x]));
  const goesBack = (link: Link) => link.type === Main && (xOf.get(link.to) ?? 0) <= (xOf.get(link.from) ?? 0);
  return [...byId].map(([id, link]) => ({
    id,
    source: nodeIdOf(link.from),
    sourceHandle: handleId({ type: link.type, index: link.output }),
    target: nodeIdOf(link.to),
    targetHandle: handleId({ type: link.type, index: link.input }),
    type: goesBack(link) ? 'loop' : 'default',
    className: link.type === Main ? undefined : 'attachment',
    label: labelOf(link),
    ariaLabel: `${link.from} → ${link.to}`,
    data: { link },
  }));
}
