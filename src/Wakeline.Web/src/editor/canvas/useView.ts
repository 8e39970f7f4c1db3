import { useReactFlow, useStoreApi } from '@xyflow/react';
import { useMemo } from 'react';
import { nodeIdOf } from '../../graph/nodeIds';
import type { Point } from '../draft/adding';

const Margin = 130;

/** What commands need of the part of the canvas that is in sight. */
export function useView() {
  const flow = useReactFlow();
  const store = useStoreApi();
  return useMemo(() => {
    function middle(): Point {
      const {
        width,
        height,
        transform: [x, y, zoom],
      } = store.getState();
      return { x: (width / 2 - x) / zoom - 48, y: (height / 2 - y) / zoom - 48 };
    }

    /** Pans just far enough. */
    function bringIntoSight(point: Point): void {
      const {
        width,
        height,
        transform: [x, y, zoom],
      } = store.getState();
      const within = (offset: number, at: number, size: number) =>
        Math.min(Math.max(offset, Margin / 2 - at * zoom), size - Margin - (at + 96) * zoom);
      void flow.setViewport({ x: within(x, point.x, width), y: within(y, point.y, height), zoom });
    }

    /** The node may have yet to be drawn. */
    function focus(name: string): void {
      const selector = `.react-flow__node[data-id="${nodeIdOf(name)}"]`;
      requestAnimationFrame(() =>
        store.getState().domNode?.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true }),
      );
    }

    return { middle, bringIntoSight, focus };
  }, [flow, store]);
}
