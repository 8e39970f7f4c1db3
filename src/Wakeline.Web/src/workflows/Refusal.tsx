import { problemOf } from '../api/problem';
import type { WorkflowProblem } from '../graph/inspection';
import { Dialog, DialogBody } from '../ui/Dialog';
import { Notice } from '../ui/Notice';
import { useReason } from '../ui/reason';
import { ProblemList } from './ProblemList';

/** Why a workflow was not activated or run, node by node if the server says. */
export function Refusal({ title, error, onClose }: { title: string; error: unknown; onClose: () => void }) {
  const reasonOf = useReason();
  const problems = problemOf(error)?.['problems'] as WorkflowProblem[] | null | undefined;
  return (
    <Dialog title={title} onClose={onClose}>
      <DialogBody>
        {problems ? <ProblemList problems={problems} /> : <Notice tone="bad">{reasonOf(error)}</Notice>}
      </DialogBody>
    </Dialog>
  );
}
