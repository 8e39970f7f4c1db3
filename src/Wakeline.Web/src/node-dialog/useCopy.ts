import { useState } from 'react';
import { useStore, createStore } from 'zustand';
import { isSameJson } from '../api/json';
import type { WorkflowNode } from '../graph/workflow';

export interface Copy {
  /** The node as the workflow has it. */
  original: WorkflowNode;
  node: WorkflowNode;
  isChanged: boolean;
  /** Returns the node with the change. Changes that come before the next render build on each other. */
  change: (edit: (node: WorkflowNode) => WorkflowNode) => WorkflowNode;
  /** Says that there are changes which the node does not have yet. */
  touch: () => void;
  /** Gives the node away under a name, if it differs, and follows the workflow's node again. */
  handOver: (name: string, to: (node: WorkflowNode) => void) => void;
}

/** The dialog's copy of a node. Until it is changed, it is the node itself. */
export function useCopy(original: WorkflowNode): Copy {
  const [store] = useState(() => createStore<{ edited?: WorkflowNode; isTouched?: boolean }>(() => ({})));
  const { edited: node = original, isTouched = false } = useStore(store);
  return {
    original,
    node,
    isChanged: isTouched || !isSameJson(node, original),
    change(edit) {
      const edited = edit(store.getState().edited ?? original);
      store.setState({ edited });
      return edited;
    },
    touch: () => store.setState({ isTouched: true }),
    handOver(name, to) {
      const final = { ...(store.getState().edited ?? original), name };
      if (!isSameJson(final, original)) {
        to(final);
      }

      store.setState({}, true);
    },
  };
}
