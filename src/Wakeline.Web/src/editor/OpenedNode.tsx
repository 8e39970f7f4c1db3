import { useEffect, useEffectEvent, type ReactNode } from 'react';
import type { WorkflowNode } from '../graph/workflow';
import { NodeDialog } from '../node-dialog/NodeDialog';
import { CrashBarrier } from '../shell/CrashBarrier';
import { Dialog } from '../ui/Dialog';
import { useReason } from '../ui/reason';
import { toast } from '../ui/Toasts';
import { useFilter } from '../ui/useFilter';
import type { Commands } from './canvas/useCommands';
import { Key, nodeByKey } from './draft/draft';
import { changeNode, pin } from './draft/edits';
import { rename } from './draft/renaming';
import type { TestRun } from './running/useTestRun';
import { patchOnServer, useEditor, useEditorSession } from './session';
import { useTexts } from './texts';

/** The dialog of the node that is open, which the address names. */
export function OpenedNode({ commands, readOnly, test }: { commands: Commands; readOnly: boolean; test: TestRun }) {
  const t = useTexts();
  const reasonOf = useReason();
  const session = useEditorSession();
  const draft = useEditor((state) => state.draft);
  const node = useEditor((state) => nodeByKey(state.draft, state.opened));
  const [, setParameter] = useFilter('node');
  const showInAddress = useEffectEvent(setParameter);
  useEffect(() => showInAddress(node?.name ?? ''), [node?.name]);
  if (!node) {
    return null;
  }

  const { [Key]: key, name } = node;
  const close = () => session.set({ opened: undefined });
  const nameNow = async () => nodeByKey((await session.settled()).draft, key)?.name ?? name;

  function save(changed: WorkflowNode) {
    const underOldName = (old: typeof draft) =>
      changeNode(old, key, (was) => ({ ...changed, name: was.name, [Key]: key }));
    if (changed.name === name) {
      session.edit(underOldName);
      return;
    }

    session
      .editSlowly((old) => rename(underOldName(old), new Map([[name, changed.name]]), patchOnServer))
      .then(() => commands.reveal(changed.name))
      .catch((error: unknown) => {
        session.edit(underOldName);
        toast('bad', t('notRenamed', { name, reason: reasonOf(error) }));
      });
  }

  // A dialog that fails must not take the unsaved workflow along.
  const inDialog = (report: ReactNode) => (
    <Dialog title={name} onClose={close}>
      {report}
    </Dialog>
  );
  return (
    <CrashBarrier location={name} around={inDialog}>
      <NodeDialog
        key={key}
        workflow={draft}
        node={node}
        execution={test.execution}
        readOnly={readOnly}
        onSave={save}
        onDelete={() => {
          close();
          commands.remove(new Set([name]));
        }}
        onPin={(items) => session.edit((old) => pin(old, nodeByKey(old, key)?.name ?? name, items ?? undefined))}
        onRun={test.run && (() => void nameNow().then(test.run))}
        onClose={close}
      />
    </CrashBarrier>
  );
}
