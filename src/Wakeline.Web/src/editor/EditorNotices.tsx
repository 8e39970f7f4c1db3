import { useMemo } from 'react';
import { useMay } from '../api/caller';
import { api, path } from '../api/client';
import { problemOf } from '../api/problem';
import { ActionButton } from '../ui/ActionButton';
import { Button } from '../ui/Button';
import { Notice } from '../ui/Notice';
import { useReason } from '../ui/reason';
import { lagsBehind } from '../workflows/stored';
import { hasLooseEnds, hasRepeatedNames, repair } from './draft/edits';
import type { HeadProps } from './EditorHead';
import { ConflictDialog } from './saving/ConflictDialog';
import { useEditor, useEditorSession } from './session';
import { useTexts } from './texts';

/** What the user should know before going on. */
export function EditorNotices({ latest, saving, isGranted, trouble }: HeadProps & { trouble: Error | null }) {
  const t = useTexts();
  const reasonOf = useReason();
  const session = useEditorSession();
  const isAdmin = useMay();
  const draft = useEditor((state) => state.draft);
  const activationError = useEditor(({ stored }) => stored.versionId === latest.versionId && stored.activationError);
  const flaw = useMemo(() => (hasRepeatedNames(draft) ? 'repeatedNames' : hasLooseEnds(draft) && 'looseEnds'), [draft]);
  const activate = () => api.post(path`workflows/${latest.id}/activate`, { versionId: latest.versionId });
  const exportButton = <Button label={t('export')} onClick={saving.exportDraft} />;
  return (
    <>
      {trouble && (
        <Notice tone="bad" action={exportButton}>
          {problemOf(trouble)?.status === 404 ? t('deleted') : reasonOf(trouble)}
        </Notice>
      )}
      {saving.isOvertaken && saving.isDirty && (
        <div role="alert">
          <Notice tone="warn" action={<Button label={t('compare')} onClick={() => saving.setComparing(true)} />}>
            {t('overtaken')}
          </Notice>
        </div>
      )}
      {lagsBehind(latest) && (
        <Notice tone="warn" action={isAdmin && <ActionButton label={t('activateLatest')} action={activate} />}>
          {t('lagging')} {activationError}
        </Notice>
      )}
      {flaw && (
        <Notice tone="warn" action={isGranted && <Button label={t('repair')} onClick={() => session.edit(repair)} />}>
          {t(flaw)}
        </Notice>
      )}
      {saving.isComparing && (
        <ConflictDialog
          latest={saving.newest}
          onExport={saving.exportDraft}
          onClose={() => saving.setComparing(false)}
        />
      )}
    </>
  );
}
