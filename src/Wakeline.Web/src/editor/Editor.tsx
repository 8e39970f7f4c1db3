import './Editor.css';
import { useMemo } from 'react';
import { useCaller } from '../api/caller';
import { useProgressMarks } from '../executions/useRunMarks';
import { NodeEditing, type Editing } from '../graph/editing';
import { useInspection } from '../graph/inspection';
import { Page } from '../ui/Page';
import { mayEdit, type StoredWorkflow } from '../workflows/stored';
import { ConnectionsDialog } from './canvas/ConnectionsDialog';
import { EditorCanvas } from './canvas/EditorCanvas';
import { SelectionBar } from './canvas/SelectionBar';
import { Toolbar } from './canvas/Toolbar';
import { useCommands } from './canvas/useCommands';
import { useElements } from './canvas/useElements';
import { useShortcuts } from './canvas/useShortcuts';
import { changeNodes, hasRepeatedNames } from './draft/edits';
import { EditorActions, EditorBadges } from './EditorHead';
import { EditorNotices } from './EditorNotices';
import { OpenedNode } from './OpenedNode';
import { RunBar } from './running/RunBar';
import { useTestRun } from './running/useTestRun';
import { useSaving } from './saving/useSaving';
import { useEditor, useEditorSession } from './session';
import { SidePanel } from './SidePanel';
import { useTexts } from './texts';

interface Props {
  /** The workflow as the server last gave it, which someone else may have changed. */
  latest: StoredWorkflow;
  /** Why the last look at it failed. */
  trouble: Error | null;
}

export function Editor({ latest, trouble }: Props) {
  const t = useTexts();
  const session = useEditorSession();
  const draft = useEditor((state) => state.draft);
  const connecting = useEditor((state) => state.connecting);
  const isGranted = mayEdit(useCaller(), latest.id);
  const readOnly = !isGranted || hasRepeatedNames(draft);
  const inspection = useInspection(draft).data;
  const saving = useSaving(latest);
  const test = useTestRun(latest.id);
  const { nodes, edges } = useElements(inspection, useProgressMarks(test.progress));
  const commands = useCommands();
  useShortcuts({ commands, readOnly, save: () => void saving.save(), run: test.run });

  const editing = useMemo<Editing>(
    () => ({
      readOnly,
      setParameters: (name, parameters) =>
        session.edit((old) => changeNodes(old, new Set([name]), (node) => ({ ...node, parameters })), `type ${name}`),
    }),
    [readOnly, session],
  );
  return (
    <Page
      fills
      title={draft.name}
      parent={{ label: t('workflows'), href: '/workflows' }}
      badges={<EditorBadges {...{ latest, saving, isGranted }} />}
      actions={<EditorActions {...{ latest, saving, isGranted, test }} />}
    >
      <EditorNotices {...{ latest, saving, isGranted, trouble }} />
      <div className="editor card">
        <section className="editor-main" aria-label={t('canvas')}>
          <Toolbar {...{ commands, readOnly, inspection }} />
          <NodeEditing value={editing}>
            <EditorCanvas {...{ nodes, edges, commands, readOnly }}>
              <SelectionBar {...{ commands, readOnly, inspection }} runTo={test.run} />
            </EditorCanvas>
          </NodeEditing>
          <RunBar test={test} onNode={commands.reveal} />
        </section>
        <SidePanel {...{ commands, inspection }} isActive={latest.active} />
      </div>
      <OpenedNode {...{ commands, readOnly, test }} />
      {connecting !== undefined && <ConnectionsDialog name={connecting} nodes={nodes} />}
    </Page>
  );
}
