import './timers.css';
import { Bot, CalendarClock } from 'lucide-react';
import { Link } from 'wouter';
import { path } from '../api/client';
import { useWorkflowName } from '../targets/WorkflowName';
import { useTexts } from './texts';
import { workflowOwning } from './timer';

/** Leads to the owner's timers. */
export function Owner({ owner }: { owner: string }) {
  return (
    <span className="owner">
      {workflowOwning(owner)?.isAgent === false ? <CalendarClock /> : <Bot />}
      <Link className="clipped entry" href={path`/timers?owner=${owner}`} title={owner}>
        <OwnerName owner={owner} />
      </Link>
    </span>
  );
}

/** An owner that stands for a workflow is said in words. */
export function OwnerName({ owner }: { owner: string }) {
  const workflow = workflowOwning(owner);
  return workflow ? <OfWorkflow {...workflow} /> : owner;
}

function OfWorkflow({ id, isAgent, conversation }: NonNullable<ReturnType<typeof workflowOwning>>) {
  const t = useTexts();
  const workflow = useWorkflowName(id);
  return conversation
    ? t('owner.conversation', { workflow, conversation: conversation.slice(0, 6) })
    : t(isAgent ? 'owner.agent' : 'owner.schedules', { workflow });
}
