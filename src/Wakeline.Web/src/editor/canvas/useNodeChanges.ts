import type { NodeChange } from '@xyflow/react';
import { useMemo, useRef, useState } from 'react';
import type { CanvasNode } from '../../graph/elements';
import { nodeIdOf, nodeNameOf } from '../../graph/nodeIds';
import type { Point } from '../draft/adding';
import type { DraftNode } from '../draft/draft';
import { changeNodes } from '../draft/edits';
import { useEditor, useEditorSession } from '../session';

/** Where a node is while it is dragged, and how large a note is while it is resized. */
interface Shape {
  position?: Point;
  width?: number;
  height?: number;
}

type Change = NodeChange<CanvasNode>;

/** Follows selecting, dragging and resizing. The draft changes only when a gesture ends. */
export function useNodeChanges(drawn: CanvasNode[]): [CanvasNode[], (changes: Change[]) => void] {
  const session = useEditorSession();
  const selected = useEditor((state) => state.selectedNodes);
  const [shapes, setShapes] = useState<ReadonlyMap<string, Shape>>(new Map());
  const latestShapes = useRef(shapes);

  // Without a measured size, each change would have a node measured anew, and its connections would flicker.
  const still = useMemo(
    () =>
      drawn.map((node) => ({
        ...node,
        measured: { width: node.width, height: node.height },
        selected: selected.has(node.data.node.name),
      })),
    [drawn, selected],
  );
  const nodes = useMemo(
    () => still.map((node) => (shapes.has(node.id) ? { ...node, ...shapes.get(node.id) } : node)),
    [still, shapes],
  );

  function onChange(changes: Change[]) {
    const selections = changes
      .filter((change) => change.type === 'select')
      .map((change) => ({ ...change, id: nodeNameOf(change.id) }));
    if (selections.length > 0) {
      session.set({ selectedNodes: withSelections(session.state.selectedNodes, selections) });
    }

    const moving = new Map(latestShapes.current);
    for (const change of changes) {
      if (change.type === 'position' && change.position) {
        moving.set(change.id, { ...moving.get(change.id), position: change.position });
      } else if (change.type === 'dimensions' && change.resizing) {
        moving.set(change.id, { ...moving.get(change.id), ...change.dimensions });
      }
    }

    if (moving.size > 0) {
      const hasEnded = changes.some(endsGesture);
      latestShapes.current = hasEnded ? new Map() : moving;
      setShapes(latestShapes.current);
      if (hasEnded) {
        const names = new Set([...moving.keys()].map(nodeNameOf));
        session.edit(
          (draft) => changeNodes(draft, names, (node) => reshape(node, moving.get(nodeIdOf(node.name)))),
          `move ${[...names].join()}`,
        );
      }
    }
  }

  return [nodes, onChange];
}

export function withSelections(before: ReadonlySet<string>, changes: { id: string; selected: boolean }[]): Set<string> {
  const after = new Set(before);
  changes.forEach(({ id, selected }) => (selected ? after.add(id) : after.delete(id)));
  return after;
}

function endsGesture(change: Change): boolean {
  return (
    (change.type === 'position' && change.dragging === false) ||
    (change.type === 'dimensions' && change.resizing === false)
  );
}

function reshape(node: DraftNode, { position, width, height }: Shape = {}): DraftNode {
  return {
    ...node,
    ...(position && { position: [Math.round(position.x), Math.round(position.y)] }),
    ...(width && height
      ? { parameters: { ...node.parameters, width: Math.round(width), height: Math.round(height) } }
      : {}),
  };
}
