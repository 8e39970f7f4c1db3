import { BaseEdge, getSmoothStepPath, type EdgeProps } from '@xyflow/react';

const NodeAndName = 120;

/** A connection that leads back. It passes between its nodes if there is room, and else below both. */
export function LoopEdge(edge: EdgeProps) {
  const { sourceY, targetY, label } = edge;
  const hasRoom = Math.abs(sourceY - targetY) > 1.7 * NodeAndName;
  const centerY = hasRoom ? (sourceY + targetY) / 2 + 20 : Math.max(sourceY, targetY) + NodeAndName;
  const [path, labelX, labelY] = getSmoothStepPath({ ...edge, centerY, borderRadius: 16, offset: 36 });
  return <BaseEdge {...{ path, label, labelX, labelY }} />;
}
