import './NoteBox.css';
import { NodeResizer, type Node, type NodeProps } from '@xyflow/react';
import { Markdown } from '../ui/Markdown';
import type { WorkflowNode } from './workflow';

export type NoteNode = Node<{ node: WorkflowNode }, 'note'>;

export function sizeOfNote(node: WorkflowNode): { width: number; height: number } {
  const { width, height } = node.parameters ?? {};
  return { width: typeof width === 'number' ? width : 240, height: typeof height === 'number' ? height : 160 };
}

export function NoteBox({ data: { node }, selected, draggable }: NodeProps<NoteNode>) {
  const { content, color } = node.parameters ?? {};
  return (
    <div className="note-box" data-note-color={typeof color === 'number' ? color : 1}>
      <Markdown text={typeof content === 'string' ? content : ''} />
      <NodeResizer isVisible={selected && draggable} minWidth={120} minHeight={60} />
    </div>
  );
}
