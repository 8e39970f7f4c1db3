import './EditorCanvas.css';
import { Panel } from '@xyflow/react';
import { Plus, Workflow } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { Canvas } from '../../graph/Canvas';
import type { CanvasEdge, CanvasNode } from '../../graph/elements';
import { Button } from '../../ui/Button';
import { Empty } from '../../ui/States';
import { Grid } from '../draft/adding';
import { useEditor, useEditorSession } from '../session';
import { useTexts } from '../texts';
import type { Commands } from './useCommands';
import { useNodeChanges, withSelections } from './useNodeChanges';
import { usePointing } from './usePointing';

interface Props {
  nodes: CanvasNode[];
  edges: CanvasEdge[];
  commands: Commands;
  readOnly: boolean;
  children: ReactNode;
}

const grid: [number, number] = [Grid, Grid];
const addingKeys = ['Control', 'Meta'];

export function EditorCanvas({ commands, readOnly, children, ...drawn }: Props) {
  const t = useTexts();
  const session = useEditorSession();
  const pointing = usePointing(commands);
  const [nodes, onNodesChange] = useNodeChanges(drawn.nodes);
  const selected = useEditor((state) => state.selectedLinks);
  const edges = useMemo(
    () => drawn.edges.map((edge) => ({ ...edge, selected: selected.has(edge.id) })),
    [drawn.edges, selected],
  );

  // On an empty canvas, the view would jump when the first node comes.
  const [fitsAtFirst] = useState(nodes.length > 0);

  return (
    <div className="editor-canvas" data-editable={!readOnly || undefined}>
      <Canvas
        nodes={nodes}
        edges={edges}
        keys={{ node: t(readOnly ? 'nodeKeysReadOnly' : 'nodeKeys'), edge: readOnly ? '' : t('linkKeys') }}
        fitView={fitsAtFirst}
        nodesDraggable={!readOnly}
        nodesConnectable={!readOnly}
        snapToGrid
        snapGrid={grid}
        deleteKeyCode={null}
        multiSelectionKeyCode={addingKeys}
        connectOnClick={false}
        connectionRadius={30}
        zoomOnDoubleClick={false}
        onNodesChange={onNodesChange}
        onEdgesChange={(changes) => {
          const selections = changes.filter((change) => change.type === 'select');
          session.set({ selectedLinks: withSelections(session.state.selectedLinks, selections) });
        }}
        onNodeDoubleClick={({ target }, node) =>
          (target as Element).closest('.nodrag') ?? commands.open(node.data.node.name)
        }
        {...(!readOnly && pointing)}
      >
        {nodes.length === 0 && (
          <Panel position="top-center" className="editor-empty">
            <Empty icon={Workflow} title={t('empty')} text={readOnly ? undefined : t('emptyText')}>
              {!readOnly && (
                <Button label={t('addTrigger')} icon={Plus} variant="primary" onClick={() => commands.offerNodes()} />
              )}
            </Empty>
          </Panel>
        )}
        {children}
      </Canvas>
    </div>
  );
}
