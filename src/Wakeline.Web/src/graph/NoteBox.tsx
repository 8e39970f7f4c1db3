import './NoteBox.css';
import type { Node, NodeProps } from '@xyflow/react';
import { Markdown } from '../ui/Markdown';
import type { WorkflowNode } from './workflow';

export type NoteNode = Node<{ node: WorkflowNode }, 'note'>;

export function sizeOfNote({ parameters: { width, height } = {} }: WorkflowNode): { width: number; height: number } {
  return { width: typeof width === 'number' ? width : 240, height: typeof height === 'number' ? height : 160 };
}

export function NoteBox({ data: { node } }: NodeProps<NoteNode>) {
  const { content, color } = node.parameters ?? {};
  return (
    <div className="note-box" data-color={typeof color === 'number' ? color : 1}>
      <Markdown text={typeof content === 'string' ? content : ''} />
    </div>
  );
}
