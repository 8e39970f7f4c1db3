import { createContext, use } from 'react';

export const scopes = ['admin', 'readOnly', 'worker', 'agent'] as const;

export type Scope = (typeof scopes)[number];

export interface ApiKey {
  /** Null for WAKELINE_API_KEY. */
  id: string | null;
  name: string;
  scope: Scope;
  prefix: string | null;
  owner: string | null;
  inbox: string | null;
  channels: string[];
  workflows: string[];
  editableWorkflows: string[];
  webhookHosts: string[];
  createdAt: string | null;
  revokedAt: string | null;
}

export const Caller = createContext<ApiKey | null>(null);

/** The key that is signed in. */
export function useCaller(): ApiKey {
  const caller = use(Caller);
  if (caller === null) {
    throw new Error('Nobody is signed in.');
  }

  return caller;
}

/** Whether the caller is an admin or has one of these scopes. It is for hiding what the server would refuse. */
export function useMay(...besidesAdmin: Scope[]): boolean {
  const { scope } = useCaller();
  return scope === 'admin' || besidesAdmin.includes(scope);
}
