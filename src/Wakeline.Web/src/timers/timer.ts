import type { Json } from '../api/json';
import type { Target } from '../targets/target';

export const timerStates = ['sleeping', 'paused', 'done', 'cancelled'] as const;

export const missedRules = ['once', 'skip', 'all'] as const;

export interface Timer {
  id: string;
  owner: string;
  name: string;
  state: (typeof timerStates)[number];
  nextAt: string | null;
  nextFirings: string[];
  prompt: string;
  data: Json;
  target: Target;
  every: number | null;
  cron: string | null;
  timeZone: string;
  until: string | null;
  maxFires: number | null;
  missed: (typeof missedRules)[number];
  fires: number;
  lastFiredAt: string | null;
  replacedBy: string | null;
  createdAt: string;
  updatedAt: string;
}

export function isLive({ state }: Timer): boolean {
  return state === 'sleeping' || state === 'paused';
}

export function recurs({ every, cron }: Timer): boolean {
  return every !== null || cron !== null;
}

/** The workflow behind one of Wakeline's own owners: its schedules, or its agent, perhaps in one conversation. */
export function workflowOwning(owner: string) {
  const [, kind, id, conversation] = /^wakeline:(workflow|agent):([^:]+)(?::(.+))?$/.exec(owner) ?? [];
  return id === undefined ? undefined : { id, isAgent: kind === 'agent', conversation };
}
