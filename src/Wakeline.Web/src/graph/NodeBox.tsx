import './NodeBox.css';
import { Handle, Position, useUpdateNodeInternals, type Node, type NodeProps } from '@xyflow/react';
import { lazy, Suspense, use, useEffect, useRef, type ReactNode } from 'react';
import type { Tone } from '../ui/Badge';
import { NodeEditing } from './editing';
import { NodeIcon } from './NodeIcon';
import type { NodeType } from './nodeTypes';
import { handleId, Main, Tool, type Port, type Ports } from './ports';
import { useTexts } from './texts';
import type { WorkflowNode } from './workflow';

/** What a screen has to say about a node, such as how its run went. */
export interface Mark {
  tone: Tone;
  /** In the corner, so that the tone is not told by colour alone. */
  icon?: ReactNode;
  /** Under its name. */
  caption?: string;
  /** For screen readers, after its name. */
  label: string;
}

export type BoxNode = Node<{ node: WorkflowNode; type: NodeType | undefined; ports: Ports; mark?: Mark }, 'box'>;

const OnNodeEditor = lazy(() => import('../package-editors/OnNodeEditor'));

const Side = 96;
const PortSpacing = 28;

/** Boxes are about as large as those that n8n's files were laid out for. */
export function sizeOf({ inputs, outputs }: Ports): { width: number; height: number } {
  const count = (ports: Port[]) => ports.filter(isMain).length;
  const below = inputs.length - count(inputs);
  const side = outputs.length > count(outputs) && below === 0 ? 80 : Side;
  return {
    width: Math.max(side, below > 4 ? below * 56 : Math.min(below * 74, 224)),
    height: Math.max(side, Math.max(count(inputs), count(outputs)) * PortSpacing + 12),
  };
}

export function NodeBox({ id, data: { node, type, ports, mark }, isConnectable, selected }: NodeProps<BoxNode>) {
  const editing = use(NodeEditing);
  const t = useTexts();
  useMeasuredPorts(id, ports);

  const shape = ports.outputs.some((port) => !isMain(port)) ? 'attached' : ports.inputs.some(isMain) ? 'step' : 'start';
  const sides = [
    ['target', Position.Left, ports.inputs.filter(isMain)],
    ['target', Position.Bottom, ports.inputs.filter((port) => !isMain(port))],
    ['source', Position.Right, ports.outputs.filter(isMain)],
    ['source', Position.Top, ports.outputs.filter((port) => !isMain(port))],
  ] as const;
  return (
    <div className="node-box" data-shape={shape} data-tone={mark?.tone} data-disabled={node.disabled || undefined}>
      <NodeIcon type={type} />
      {mark?.icon && <span className="node-mark">{mark.icon}</span>}
      <div className="node-name">
        <strong>{node.name}</strong>
        {mark?.caption && <span>{mark.caption}</span>}
        {editing && type?.editorUrl && (
          <Suspense>
            <OnNodeEditor
              type={{ editorUrl: type.editorUrl }}
              node={node}
              attached={ports}
              isActive={selected}
              readOnly={editing.readOnly}
              onChange={(parameters) => editing.setParameters(node.name, parameters)}
            />
          </Suspense>
        )}
      </div>
      {sides.flatMap(([role, position, onSide]) =>
        onSide.map((port, index) => (
          <Handle
            key={`${role} ${handleId(port)}`}
            id={handleId(port)}
            type={role}
            position={position}
            isConnectable={isConnectable}
            data-free={!port.isUsed || port.type === Tool || undefined}
            style={{ [isMain(port) ? 'top' : 'left']: `${((index + 0.5) / onSide.length) * 100}%` }}
          >
            {port.label && position !== Position.Top && (onSide.length > 1 || !isMain(port)) && (
              <span>{port.isError ? t('errorOutput') : port.label}</span>
            )}
          </Handle>
        )),
      )}
    </div>
  );
}

/** The canvas finds a node's ports once, and must be told when they change. */
function useMeasuredPorts(id: string, { inputs, outputs }: Ports): void {
  const measureAgain = useUpdateNodeInternals();
  const handles = `${inputs.map(handleId).join()} ${outputs.map(handleId).join()}`;
  const measured = useRef(handles);
  useEffect(() => {
    if (measured.current !== handles) {
      measured.current = handles;
      measureAgain(id);
    }
  }, [id, handles, measureAgain]);
}

function isMain(port: Port): boolean {
  return port.type === Main;
}
