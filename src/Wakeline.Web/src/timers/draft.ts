import { parseJson, tryJson } from '../api/json';
import { targetOf, type TargetDraft } from '../targets/target';
import { secondsOf, type Duration } from '../ui/DurationField';
import type { Timer } from './timer';

export const ways = ['interval', 'at', 'every', 'cron'] as const;

/** The form for a new timer. Times are local to its zone, and the server reads them so. */
export interface TimerDraft {
  owner: string;
  name: string;
  prompt: string;
  way: (typeof ways)[number];
  interval: Duration;
  at: string;
  every: Duration;
  cron: string;
  timeZone: string;
  until: string;
  maxFires: string;
  missed: Timer['missed'];
  data: string;
  target: TargetDraft;
}

export function isRecurring({ way }: TimerDraft): boolean {
  return way === 'every' || way === 'cron';
}

/** Only what the form shows for the chosen way is sent. */
export function requestOf(draft: TimerDraft) {
  const when = draft[draft.way];
  const limits = { until: draft.until || null, maxFires: draft.maxFires === '' ? null : Number(draft.maxFires) };
  return {
    owner: draft.owner.trim(),
    name: draft.name.trim(),
    prompt: draft.prompt,
    [draft.way]: typeof when === 'string' ? when : secondsOf(when),
    timeZone: draft.way === 'interval' ? null : draft.timeZone,
    ...(isRecurring(draft) && limits),
    missed: draft.missed,
    data: draft.data.trim() === '' ? null : parseJson(draft.data),
    target: targetOf(draft.target),
  };
}

export function isJsonOrBlank(text: string): boolean {
  return text.trim() === '' || tryJson(text) !== undefined;
}
