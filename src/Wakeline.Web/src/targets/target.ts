/** Where a timer's firings, a fan-out's children or a channel's commands go. */
export type Target =
  | { type: 'channel'; channel: string; eventType?: string }
  | { type: 'webhook'; url: string; headers: Record<string, string>; awaitCallback: boolean }
  | { type: 'workflow'; workflowId: string }
  | { type: 'trigger'; workflowId: string; node: string }
  | { type: 'curl' };

/** What a person can choose. A channel whose commands workers claim has no target. */
export type TargetKind = Exclude<Target['type'], 'trigger'> | 'workers';

export type Header = [name: string, value: string];

/** A form's fields for all kinds at once, so that a look at another kind loses nothing. */
export interface TargetDraft {
  type: TargetKind;
  channel: string;
  eventType: string;
  url: string;
  headers: Header[];
  awaitCallback: boolean;
  workflowId: string;
}

export function draftOf(target: Target | null): TargetDraft {
  const blank = { channel: '', eventType: '', url: '', headers: [], awaitCallback: false, workflowId: '' };
  if (target === null || target.type === 'trigger') {
    return { ...blank, type: 'workers' };
  }

  return target.type === 'webhook'
    ? { ...blank, ...target, headers: Object.entries(target.headers) }
    : { ...blank, ...target };
}

export function targetOf({ type, channel, eventType, url, headers, awaitCallback, workflowId }: TargetDraft) {
  const given = headers.filter(([name, value]) => name !== '' || value !== '');
  const targets: Record<TargetKind, Target | null> = {
    workers: null,
    curl: { type: 'curl' },
    channel: { type: 'channel', channel, eventType: eventType || undefined },
    workflow: { type: 'workflow', workflowId },
    webhook: {
      type: 'webhook',
      url,
      headers: Object.fromEntries(given.map(([name, value]) => [name.trim(), value])),
      awaitCallback,
    },
  };
  return targets[type];
}

/** Whether an earlier header has the same name. In JSON the later would silently take its place. */
export function isRepeated(headers: Header[], index: number): boolean {
  const names = headers.map(([name]) => name.trim().toLowerCase());
  return names[index] !== '' && names.indexOf(names[index] ?? '') < index;
}
