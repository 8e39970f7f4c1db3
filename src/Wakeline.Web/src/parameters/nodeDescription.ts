import type { UseQueryResult } from '@tanstack/react-query';
import { path } from '../api/client';
import { useRead } from '../api/queries';
import type { NodeType } from '../graph/nodeTypes';
import type { WorkflowNode } from '../graph/workflow';
import type { DisplayOptions, Property } from './description';
import { Scope } from './scope';

export interface NodeDescription extends NodeType {
  properties: Property[];
  credentials?: CredentialUse[];
  hints?: { message: string; type: 'info' | 'warning'; displayOptions?: DisplayOptions }[];
  differences?: string[];
  helpUrl: string | null;
  translatedBy?: string;
}

export interface CredentialUse {
  /** The type of credential, or with namedByParameter the parameter that names one. */
  name: string;
  displayName: string;
  required?: boolean;
  namedByParameter?: boolean;
  displayOptions?: DisplayOptions;
}

/** The description of the node's own version. */
export function useDescription({ type, typeVersion }: WorkflowNode): UseQueryResult<NodeDescription> {
  return useRead<NodeDescription>(path`nodes/${type}`, { query: { version: typeVersion }, isFixed: true });
}

export function scopeOf(node: WorkflowNode, description: NodeDescription): Scope {
  // A file may have the version as text.
  const version: unknown = node.typeVersion ?? description.defaultVersion;
  return new Scope(description.properties, node.parameters ?? {}, Number(version));
}
