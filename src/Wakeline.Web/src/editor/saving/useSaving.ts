import { useEffect, useMemo, useRef, useState } from 'react';
import { api, path } from '../../api/client';
import { isSameJson } from '../../api/json';
import { problemOf } from '../../api/problem';
import { queryClient } from '../../api/queries';
import { useLeaveGuard } from '../../ui/leaving';
import { useReason } from '../../ui/reason';
import { toast } from '../../ui/Toasts';
import { exportWorkflow } from '../../workflows/exporting';
import type { StoredWorkflow } from '../../workflows/stored';
import { tidy } from '../../workflows/tidy';
import { changesBetween } from '../draft/changes';
import { draftOf } from '../draft/draft';
import { operationsBetween } from '../draft/operations';
import { useEditor, useEditorSession, type EditorState } from '../session';
import { useTexts } from '../texts';

export type Saving = ReturnType<typeof useSaving>;

export function latestKey(id: string) {
  return ['live', 'edited workflow', id];
}

/** Keeps the draft and the server's latest version in step, and never lets one silently replace the other. */
export function useSaving(latest: StoredWorkflow) {
  const t = useTexts();
  const reasonOf = useReason();
  const session = useEditorSession();
  const [stored, saved, draft] = [useEditor((s) => s.stored), useEditor((s) => s.saved), useEditor((s) => s.draft)];
  const isNodeOpen = useEditor((state) => state.opened !== undefined);
  const isDirty = useMemo(() => changesBetween(saved, draft).length > 0, [saved, draft]);
  const [isSaving, setSaving] = useState(false);
  const [isComparing, setComparing] = useState(false);
  const running = useRef<Promise<string | undefined>>(undefined);
  const queryKey = latestKey(latest.id);

  // The cache has a reply a moment before `latest` does.
  const newest = queryClient.getQueryData<StoredWorkflow>(queryKey) ?? latest;
  const isOvertaken = !isSaving && differ(newest, stored);
  useLeaveGuard(isDirty ? t('leave') : undefined);

  // An open node's dialog holds a copy, which would be written over their change unseen.
  useEffect(() => {
    if (isOvertaken && !isDirty && !isNodeOpen) {
      const theirs = draftOf(tidy(newest), session.state.saved);
      session.set({ stored: newest, saved: theirs, draft: theirs, past: [], future: [] });
      toast('good', t('followed'));
    }
  }, [isOvertaken, isDirty, isNodeOpen, newest, session, t]);

  async function saveNow(): Promise<string | undefined> {
    const state = await session.settled();
    if (changesBetween(state.saved, state.draft).length === 0) {
      return state.stored.versionId;
    }

    setSaving(true);
    try {
      const reply = await send(state);
      await queryClient.cancelQueries({ queryKey });
      queryClient.setQueryData(queryKey, reply);
      session.set({ stored: reply, saved: state.draft });
      return reply.versionId;
    } catch (error) {
      if (problemOf(error)?.code === 'stale_version') {
        await queryClient.refetchQueries({ queryKey });
        setComparing(true);
      } else {
        toast('bad', t('notSaved', { reason: reasonOf(error) }));
      }

      return undefined;
    } finally {
      setSaving(false);
    }
  }

  /** Gives the version that the draft now is, or nothing if it could not be saved. */
  function save(): Promise<string | undefined> {
    running.current ??= saveNow().finally(() => (running.current = undefined));
    return running.current;
  }

  /** Without changes, it is the file as the server has it. */
  function exportDraft() {
    const { active, staticData } = latest;
    exportWorkflow({ ...(isDirty ? draft : stored), id: latest.id, versionId: stored.versionId, active, staticData });
  }

  return { newest, isDirty, isSaving, isOvertaken, isComparing, setComparing, save, exportDraft };
}

function send({ stored: { id, versionId }, saved, draft }: EditorState): Promise<StoredWorkflow> {
  const ops = operationsBetween(saved, draft);

  // Static data stays out, for saving it back would undo what runs have written meanwhile.
  return ops
    ? api.post(path`workflows/${id}/patch`, { ops, versionId })
    : api.put(path`workflows/${id}?versionId=${versionId}`, { ...draft, staticData: undefined });
}

/** Tags can change without a new version. */
function differ(one: StoredWorkflow, other: StoredWorkflow): boolean {
  const tagsOf = ({ tags }: StoredWorkflow) => tags.map((tag) => tag.name);
  return one.versionId !== other.versionId || !isSameJson(tagsOf(one), tagsOf(other));
}
