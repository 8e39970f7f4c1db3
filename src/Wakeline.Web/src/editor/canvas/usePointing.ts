import { useReactFlow, type Connection, type FinalConnectionState, type ReactFlowProps } from '@xyflow/react';
import type { DragEvent, MouseEvent as ReactMouseEvent } from 'react';
import type { CanvasEdge, CanvasNode } from '../../graph/elements';
import { nodeNameOf } from '../../graph/nodeIds';
import { portAt } from '../../graph/ports';
import type { Point } from '../draft/adding';
import { linkBetween, wire, type Socket } from '../draft/wiring';
import { OfferFormat, useOffers } from '../palette/useOffers';
import { useEditorSession } from '../session';
import type { Commands } from './useCommands';

/** Connecting and adding nodes with a mouse or a finger. */
export function usePointing(commands: Commands): ReactFlowProps<CanvasNode, CanvasEdge> {
  const session = useEditorSession();
  const flow = useReactFlow<CanvasNode>();
  const offers = useOffers();

  function cornerAt({ clientX: x, clientY: y }: { clientX: number; clientY: number }): Point {
    const middle = flow.screenToFlowPosition({ x, y });
    return { x: middle.x - 48, y: middle.y - 48 };
  }

  function connect(connection: Connection) {
    const link = linkOf(connection);
    session.edit((draft) => (link ? wire(draft, link) : draft));
  }

  /** Let go on a node, a connection takes the best port that fits. Elsewhere, it asks for a new node. */
  function letGo(event: MouseEvent | TouchEvent, { isValid, fromHandle }: FinalConnectionState) {
    const place = 'changedTouches' in event ? event.changedTouches[0] : event;
    if (isValid || !fromHandle || !place) {
      return;
    }

    const socket = socketOf(fromHandle.nodeId, fromHandle.type, fromHandle.id);
    const id = document
      .elementFromPoint(place.clientX, place.clientY)
      ?.closest('.react-flow__node-box')
      ?.getAttribute('data-id');
    const under = id == null || id === fromHandle.nodeId ? undefined : flow.getNode(id);
    if (under?.type === 'box') {
      const side = socket.side === 'input' ? 'output' : 'input';
      const link = under.data.ports[`${side}s`]
        .toSorted((one, other) => Number(one.isUsed) - Number(other.isUsed))
        .map((port) => linkBetween(socket, { node: under.data.node.name, side, port }))
        .find(Boolean);
      session.edit((draft) => (link ? wire(draft, link) : draft));
    } else if (id == null) {
      session.set({ panel: { socket, point: cornerAt(place) } });
    }
  }

  function offerAtPort({ target }: ReactMouseEvent, node: CanvasNode) {
    const handle = (target as Element).closest('.react-flow__handle');
    if (handle) {
      const role = handle.classList.contains('source') ? 'source' : 'target';
      session.set({ panel: { socket: socketOf(node.id, role, handle.getAttribute('data-handleid')) } });
    }
  }

  function drop(event: DragEvent) {
    const offer = offers.find(({ type }) => type === event.dataTransfer.getData(OfferFormat));
    const { panel } = session.state;
    if (offer) {
      commands.add(offer, { ...(typeof panel === 'object' && panel), point: cornerAt(event) });
    }
  }

  return {
    isValidConnection: (connection) => linkOf(connection) !== undefined,
    onConnect: connect,
    onConnectEnd: letGo,
    onNodeClick: offerAtPort,
    onDragOver: (event) => event.dataTransfer.types.includes(OfferFormat) && event.preventDefault(),
    onDrop: drop,
  };
}

function socketOf(id: string, role: 'source' | 'target', handle: string | null | undefined): Socket {
  return { node: nodeNameOf(id), side: role === 'source' ? 'output' : 'input', port: portAt(handle) };
}

function linkOf({ source, sourceHandle, target, targetHandle }: Connection | CanvasEdge) {
  return linkBetween(socketOf(source, 'source', sourceHandle), socketOf(target, 'target', targetHandle));
}
