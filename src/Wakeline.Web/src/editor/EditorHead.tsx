import { ChevronDown, Download, History, Play, Save, Settings } from 'lucide-react';
import { useState } from 'react';
import { useMay } from '../api/caller';
import { Badge } from '../ui/Badge';
import { Button, ButtonLink } from '../ui/Button';
import { ActiveSwitch } from '../workflows/ActiveSwitch';
import type { StoredWorkflow } from '../workflows/stored';
import { TagBadges } from '../workflows/TagBadges';
import type { TestRun } from './running/useTestRun';
import type { Saving } from './saving/useSaving';
import { useEditor } from './session';
import { SettingsDialog } from './SettingsDialog';
import { useTexts } from './texts';

export interface HeadProps {
  latest: StoredWorkflow;
  saving: Saving;
  /** Whether the key may edit this workflow. */
  isGranted: boolean;
}

export function EditorBadges({ latest, saving, isGranted }: HeadProps) {
  const t = useTexts();
  const tags = useEditor((state) => state.draft.tags);
  return (
    <>
      {tags.length > 0 && <TagBadges tags={tags} />}
      {!useMay() && latest.active && <Badge tone="good">{t('active')}</Badge>}
      <span role="status">
        {!isGranted && <Badge>{t('readOnly')}</Badge>}
        {isGranted && saving.isDirty && <Badge tone="warn">{t('unsaved')}</Badge>}
        {isGranted && !saving.isDirty && <span className="muted">{t('saved')}</span>}
      </span>
    </>
  );
}

export function EditorActions({ latest, saving, isGranted, test }: HeadProps & { test: TestRun }) {
  const t = useTexts();
  const [isSetting, setSetting] = useState(false);
  const small = { iconOnly: true, variant: 'quiet' } as const;
  return (
    <>
      <ButtonLink {...small} label={t('executions')} icon={History} href={`/executions?workflowId=${latest.id}`} />
      <Button {...small} label={t('export')} icon={Download} onClick={saving.exportDraft} />
      <Button {...small} label={t('settings')} icon={Settings} onClick={() => setSetting(true)} />
      {useMay() && <ActiveSwitch workflow={latest} prepare={saving.save} />}
      {test.run && (
        <span className="split-button">
          <Button
            label={t('run')}
            icon={Play}
            title={t('runHint')}
            busy={test.isStarting}
            onClick={() => test.run?.()}
          />
          <Button label={t('runWith')} icon={ChevronDown} iconOnly onClick={() => test.ask({})} />
        </span>
      )}
      {isGranted && (
        <Button
          label={t(latest.active ? 'saveLive' : 'save')}
          icon={Save}
          variant={saving.isDirty ? 'primary' : undefined}
          busy={saving.isSaving}
          onClick={() => void saving.save()}
        />
      )}
      {isSetting && <SettingsDialog readOnly={!isGranted} onClose={() => setSetting(false)} />}
    </>
  );
}
