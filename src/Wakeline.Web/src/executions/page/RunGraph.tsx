import type { NodeChange } from '@xyflow/react';
import { useMemo } from 'react';
import { Canvas } from '../../graph/Canvas';
import { edgesOf, type CanvasNode } from '../../graph/elements';
import { nodeNameOf } from '../../graph/nodeIds';
import type { Workflow } from '../../graph/workflow';
import { useTexts } from '../texts';
import type { RunMarks } from '../useRunMarks';
import type { Selection } from './useSelection';

interface Props {
  workflow: Workflow;
  nodes: CanvasNode[];
  marks: RunMarks;
  selection: Selection;
}

/** The workflow as it was run. Its nodes can be chosen, and nothing can be changed. */
export function RunGraph({ workflow, nodes, marks, selection: { node: chosen, select } }: Props) {
  const t = useTexts();
  const edges = useMemo(
    () => edgesOf(workflow, marks.labelOf).map((edge) => ({ ...edge, selectable: false })),
    [workflow, marks],
  );
  const shown = useMemo(
    () =>
      nodes.map((node) => ({
        ...node,
        // Or each change would have them measured anew, and their connections would flicker.
        measured: { width: node.width, height: node.height },
        selected: node.data.node.name === chosen,
        selectable: node.type === 'box',
        focusable: node.type === 'box',
        className: node.type === 'box' && !node.data.mark ? 'unreached' : undefined,
      })),
    [nodes, chosen],
  );

  function onChange(changes: NodeChange[]) {
    for (const change of changes) {
      if (change.type === 'select' && change.selected) {
        select(nodeNameOf(change.id));
      }
    }
  }

  return (
    <section className="card run-graph" aria-label={t('graph')}>
      <Canvas
        nodes={shown}
        edges={edges}
        onNodesChange={onChange}
        nodesDraggable={false}
        nodesConnectable={false}
        edgesFocusable={false}
        deleteKeyCode={null}
        selectionKeyCode={null}
        multiSelectionKeyCode={null}
        panActivationKeyCode={null}
        zoomOnScroll={false}
        preventScrolling={false}
      />
    </section>
  );
}
