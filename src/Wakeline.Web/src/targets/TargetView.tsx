import './targets.css';
import { CalendarClock, Inbox, SquareTerminal, Users, Webhook, Workflow } from 'lucide-react';
import { ChannelLink } from '../channels/ChannelLink';
import type { Target } from './target';
import { useTexts } from './texts';
import { WorkflowLink } from './WorkflowName';

const icons = {
  channel: Inbox,
  webhook: Webhook,
  workflow: Workflow,
  trigger: CalendarClock,
  curl: SquareTerminal,
  workers: Users,
};

/** A target on one line, with a link to it where there is a page. Null is a channel's workers. */
export function TargetView({ target }: { target: Target | null }) {
  const t = useTexts();
  const kind = target?.type ?? 'workers';
  const Icon = icons[kind];
  return (
    <span className="target">
      <Icon />
      {kind !== 'workers' && kind !== 'curl' && <span className="unseen">{t(kind)}: </span>}
      <span className="clipped" title={target?.type === 'webhook' ? target.url : t(kind)}>
        {(kind === 'workers' || kind === 'curl') && t(kind)}
        {target?.type === 'channel' && <ChannelLink name={target.channel} />}
        {target?.type === 'webhook' && target.url.replace(/^https:\/\//, '')}
        {target && 'workflowId' in target && <WorkflowLink id={target.workflowId} />}
      </span>
    </span>
  );
}
