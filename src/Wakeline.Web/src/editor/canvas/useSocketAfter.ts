import { useReactFlow } from '@xyflow/react';
import type { CanvasNode } from '../../graph/elements';
import { nodeIdOf } from '../../graph/nodeIds';
import { Main } from '../../graph/ports';
import type { Socket } from '../draft/wiring';

/** Finds the output at which a workflow would go on from a node: the first free one, or else the first. */
export function useSocketAfter(): (name: string) => Socket | undefined {
  const flow = useReactFlow<CanvasNode>();
  return (name) => {
    const node = flow.getNode(nodeIdOf(name));
    const outputs = node?.type === 'box' ? node.data.ports.outputs.filter((port) => port.type === Main) : [];
    const port = outputs.find((one) => !one.isUsed) ?? outputs[0];
    return port && { node: name, side: 'output', port };
  };
}
