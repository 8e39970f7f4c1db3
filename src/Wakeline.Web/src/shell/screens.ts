import {
  AlarmClock,
  Gauge,
  History,
  Inbox,
  KeyRound,
  LockKeyhole,
  Split,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import { lazy, type ComponentType } from 'react';
import type { Scope } from '../api/caller';

/** Each is at /console/NAME, and routes whatever is below that itself. It is loaded when it is first opened. */
export const screens = [
  screen('overview', Gauge, ['readOnly'], () => import('../overview/OverviewScreen')),
  screen('timers', AlarmClock, ['readOnly', 'agent'], () => import('../timers/TimersScreen')),
  screen('channels', Inbox, ['readOnly'], () => import('../channels/ChannelsScreen')),
  screen('fanouts', Split, ['readOnly', 'agent'], () => import('../fanouts/FanOutsScreen')),
  screen('workflows', Workflow, ['readOnly', 'agent'], () => import('../workflows/WorkflowsScreen')),
  screen('executions', History, ['readOnly', 'agent'], () => import('../executions/ExecutionsScreen')),
  screen('credentials', LockKeyhole, [], () => import('../credentials/CredentialsScreen')),
  screen('keys', KeyRound, [], () => import('../keys/KeysScreen')),
];

function screen<const Name extends string>(
  name: Name,
  Icon: LucideIcon,
  besidesAdmin: Scope[],
  load: () => Promise<{ default: ComponentType }>,
) {
  return {
    name,
    Icon,
    Content: lazy(load),
    isFor: (scope: Scope) => scope === 'admin' || besidesAdmin.includes(scope),
  };
}
