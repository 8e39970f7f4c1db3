import type { Edge } from '@xyflow/react';
import { sizeOf, type BoxNode, type Mark } from './NodeBox';
import type { NodeTypes } from './nodeTypes';
import { sizeOfNote, type NoteNode } from './NoteBox';
import { handleId, Main, portsOf } from './ports';
import { linksOf, StickyNote, type Link, type Workflow, type WorkflowNode } from './workflow';

export type CanvasNode = BoxNode | NoteNode;

export type CanvasEdge = Edge<{ link: Link }>;

/** A node's id on the canvas is its name. */
export function nodesOf(
  workflow: Workflow,
  types: NodeTypes,
  markOf: (node: WorkflowNode) => Mark | undefined = () => undefined,
): CanvasNode[] {
  const links = linksOf(workflow);
  const [into, outOf] = [Map.groupBy(links, (link) => link.to), Map.groupBy(links, (link) => link.from)];
  return workflow.nodes.map((node, index) => {
    const [x, y] = node.position ?? [index * 220, 0];
    const placed = { id: node.name, position: { x, y } };
    if (node.type === StickyNote) {
      return { ...placed, ...sizeOfNote(node), type: 'note', zIndex: -2000, ariaLabel: node.name, data: { node } };
    }

    const type = types.find(node.type);
    const usedInputs = (into.get(node.name) ?? []).map((link) => ({ type: link.type, index: link.input }));
    const usedOutputs = (outOf.get(node.name) ?? []).map((link) => ({ type: link.type, index: link.output }));
    const isTool = type !== undefined && node.type === `${type.type}Tool`;
    const ports = {
      inputs: portsOf(isTool ? [] : (type?.inputs ?? []), usedInputs),
      outputs: portsOf(isTool ? ['ai_tool'] : (type?.outputs ?? []), usedOutputs),
    };
    const mark = markOf(node);
    const ariaLabel = mark ? `${node.name}: ${mark.label}` : node.name;
    return { ...placed, ...sizeOf(ports), type: 'box', ariaLabel, data: { node, type, ports, mark } };
  });
}

export function edgesOf(
  workflow: Workflow,
  labelOf: (link: Link) => string | undefined = () => undefined,
): CanvasEdge[] {
  const byId = new Map(linksOf(workflow).map((link) => [JSON.stringify(link), link]));
  const xOf = new Map(workflow.nodes.map((node) => [node.name, node.position?.[0] ?? 0]));
  const goesBack = (link: Link) => link.type === Main && (xOf.get(link.to) ?? 0) < (xOf.get(link.from) ?? 0);
  return [...byId].map(([id, link]) => ({
    id,
    source: link.from,
    sourceHandle: handleId({ type: link.type, index: link.output }),
    target: link.to,
    targetHandle: handleId({ type: link.type, index: link.input }),
    type: goesBack(link) ? 'smoothstep' : 'default',
    className: link.type === Main ? undefined : 'attachment',
    label: labelOf(link),
    ariaLabel: `${link.from} → ${link.to}`,
    data: { link },
  }));
}
