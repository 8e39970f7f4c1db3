import { useMemo } from 'react';
import type { Page } from '../api/client';
import { useRead } from '../api/queries';

export type NodeGroup = 'trigger' | 'flow' | 'data' | 'files' | 'network' | 'agents';

export type DescribedPort = string | { type: string; displayName?: string; required?: boolean; category?: string };

/** What the canvas and the palette need of a node's description. */
export interface NodeType {
  type: string;
  aliases?: string[];
  displayName: string;
  description: string | null;
  group: NodeGroup[];
  defaultVersion: number;
  deprecation?: string;
  inputs: DescribedPort[];
  outputs: DescribedPort[];
  inputsVary?: boolean;
  outputsVary?: boolean;
  usableAsTool?: boolean;
  hasWebhook?: boolean;
  package: { name: string; version: string } | null;
  iconUrl: string | null;
  editorUrl: string | null;
}

export interface NodeTypes {
  /** Empty until they are loaded. */
  all: NodeType[];
  find: (type: string) => NodeType | undefined;
}

export function useNodeTypes(): NodeTypes {
  const all = useRead<Page<NodeType>>('nodes', { isFixed: true }).data?.data;
  return useMemo(() => {
    const byName = new Map(
      all?.flatMap((one) => [one.type, ...(one.aliases ?? [])].map((name) => [name, one] as const)),
    );
    // A node that is used as an agent's tool has its own type with a suffix.
    return { all: all ?? [], find: (type) => byName.get(type) ?? byName.get(type.replace(/Tool$/, '')) };
  }, [all]);
}
