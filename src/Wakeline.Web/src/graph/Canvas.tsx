import '@xyflow/react/dist/style.css';
import './Canvas.css';
import { Background, Controls, ReactFlow, type ReactFlowProps } from '@xyflow/react';
import { usePreferences } from '../text/preferences';
import type { CanvasEdge, CanvasNode } from './elements';
import { LoopEdge } from './LoopEdge';
import { NodeBox } from './NodeBox';
import { NoteBox } from './NoteBox';
import { useTexts } from './texts';

const nodeTypes = { box: NodeBox, note: NoteBox };

// A node's name hangs below its box, where fitting does not see it.
const edgeTypes = { loop: LoopEdge };
const wholeWorkflow = { maxZoom: 1, padding: { x: 0.18, top: '28px', bottom: '56px' } } as const;

interface Props extends ReactFlowProps<CanvasNode, CanvasEdge> {
  /** Tells a screen reader's user what the keyboard does. */
  keys?: { node: string; edge: string };
}

/** A workflow's graph, filling its parent. What can be done with it is up to the screen. */
export function Canvas({ children, keys, ...flow }: Props) {
  const t = useTexts();
  const theme = usePreferences((preferences) => preferences.theme);
  return (
    <ReactFlow
      className="canvas"
      aria-label={t('canvas')}
      nodeTypes={nodeTypes}
      edgeTypes={edgeTypes}
      colorMode={theme}
      minZoom={0.1}
      fitView
      fitViewOptions={wholeWorkflow}
      ariaLabelConfig={{
        'controls.ariaLabel': t('view'),
        'controls.fitView.ariaLabel': t('fit'),
        'controls.zoomIn.ariaLabel': t('zoomIn'),
        'controls.zoomOut.ariaLabel': t('zoomOut'),
        'node.a11yDescription.default': keys?.node ?? t('nodeKeys'),
        'node.a11yDescription.keyboardDisabled': keys?.node ?? t('nodeKeys'),
        'node.a11yDescription.ariaLiveMessage': () => t('moved'),
        'edge.a11yDescription.default': keys?.edge ?? '',
      }}
      {...flow}
    >
      <Background gap={20} />
      <Controls showInteractive={false} fitViewOptions={wholeWorkflow} />
      {children}
    </ReactFlow>
  );
}
