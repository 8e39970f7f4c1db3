import type { InspectedNode } from '../../graph/inspection';
import type { NodeType } from '../../graph/nodeTypes';
import { Main, portsOf } from '../../graph/ports';
import { positionOf, StickyNote, type Link, type WorkflowNode } from '../../graph/workflow';
import { newId } from '../../workflows/copies';
import { claimName, namesIn, nodeByName, withNewKey, type Draft } from './draft';
import { addNodes, disconnect } from './edits';
import { linkBetween, reachedFrom, shift, wire, type Socket } from './wiring';

export const Grid = 20;

const Stride = 220;

export interface Point {
  x: number;
  y: number;
}

/** Something that can be added: a type of node, or its variant for use as an agent's tool. */
export interface Offer {
  type: string;
  name: string;
  described: NodeType;
  ports: InspectedNode;
}

/** Where a new node goes: at a port, into a connection, at a point, or several of these. */
export interface Spot {
  socket?: Socket;
  link?: Link;
  point?: Point;
}

/** The ports that a node for a spot will be connected to. */
export function socketsAt({ socket, link }: Spot): Socket[] {
  if (!link) {
    return socket ? [socket] : [];
  }

  return [
    { node: link.from, side: 'output', port: { type: link.type, index: link.output } },
    { node: link.to, side: 'input', port: { type: link.type, index: link.input } },
  ];
}

/** A new node's first connection that fits a socket. */
export function linkTo(socket: Socket, node: string, { inputs, outputs }: InspectedNode): Link | undefined {
  const side = socket.side === 'input' ? 'output' : 'input';
  const ports = portsOf(side === 'input' ? inputs : outputs, []);
  return ports.map((port) => linkBetween(socket, { node, side, port })).find(Boolean);
}

/** Adds a node as the last one, and connects it. Without a better place, it goes near the middle of the view. */
export function addOffer(draft: Draft, offer: Offer, spot: Spot, middle: Point): Draft {
  const sockets = socketsAt(spot).filter((socket) => nodeByName(draft, socket.node));
  const roomy = spot.link ? makeRoom(disconnect(draft, spot.link), spot.link) : draft;
  const { x, y } = spot.point ?? freePlace(roomy, sockets[0], middle);
  const node = newNode(offer, claimName(offer.name, namesIn(draft)), { x, y });
  const links = sockets.flatMap((socket) => linkTo(socket, node.name, offer.ports) ?? []);
  return links.reduce(wire, addNodes(roomy, [withNewKey(node)]));
}

export function addNote(draft: Draft, name: string, { x, y }: Point): Draft {
  const note = { id: newId(), name: claimName(name, namesIn(draft)), type: StickyNote, typeVersion: 1 };
  return addNodes(draft, [withNewKey({ ...note, position: [snap(x), snap(y)], parameters: { content: '' } })]);
}

/** Whether nodes at these places, with their names, would cover each other. */
export function areClose(one: Point, other: Point): boolean {
  return Math.abs(one.x - other.x) < 150 && Math.abs(one.y - other.y) < 150;
}

export function snap(value: number): number {
  return Math.round(value / Grid) * Grid || 0;
}

function newNode({ type, described }: Offer, name: string, { x, y }: Point): WorkflowNode {
  const webhookId = described.hasWebhook ? newId() : undefined;
  return {
    id: newId(),
    name,
    type,
    typeVersion: described.defaultVersion,
    position: [snap(x), snap(y)],
    parameters: webhookId && type === 'n8n-nodes-base.webhook' ? { path: webhookId } : {},
    ...(webhookId && { webhookId }),
  };
}

/** Moves what follows a connection to the right, if a node would not fit in between. */
function makeRoom(draft: Draft, { from, to }: Link): Draft {
  const [left = 0, right = 0] = [from, to].map((name) => placeOf(draft, name)?.x);
  const following = [...reachedFrom(draft, to, 'to')].filter((name) => (placeOf(draft, name)?.x ?? 0) > left);
  const lack = left + 2 * Stride - right;
  return right > left && lack > 0 ? shift(draft, new Set(following), snap(lack)) : draft;
}

function freePlace(draft: Draft, socket: Socket | undefined, middle: Point): Point {
  const neighbour = socket && nodeByName(draft, socket.node);
  const isAttached = socket !== undefined && socket.port.type !== Main;
  const place = { ...(neighbour ? positionOf(neighbour) : middle) };
  if (socket && isAttached) {
    place.y += socket.side === 'input' ? Stride : -Stride;
  } else if (socket) {
    // A node with sub-nodes is wider.
    const reach = Stride + (neighbour?.type.includes('langchain') && !neighbour.type.endsWith('Trigger') ? 120 : 0);
    place.x += socket.side === 'output' ? reach : -Stride;
  }

  const others = draft.nodes.filter((node) => node.type !== StickyNote).map(positionOf);
  while (others.some((other) => areClose(other, place))) {
    place[isAttached ? 'x' : 'y'] += 2 * Grid;
  }

  return place;
}

function placeOf(draft: Draft, name: string): Point | undefined {
  const node = nodeByName(draft, name);
  return node && positionOf(node);
}
