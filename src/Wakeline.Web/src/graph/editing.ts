import { createContext } from 'react';
import type { JsonObject } from '../api/json';

export interface Editing {
  readOnly: boolean;
  /** Replaces the node's parameters whole. Changes in quick succession are undone together. */
  setParameters: (nodeName: string, parameters: JsonObject) => void;
}

/** How what is drawn on a node changes that node. Null outside the editor. */
export const NodeEditing = createContext<Editing | null>(null);
