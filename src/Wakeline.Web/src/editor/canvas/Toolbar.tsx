import './Toolbar.css';
import { CircleAlert, CircleCheck, Keyboard, Link2, Plus, Redo2, StickyNote, TriangleAlert, Undo2 } from 'lucide-react';
import { useState } from 'react';
import type { Inspection } from '../../graph/inspection';
import { Button } from '../../ui/Button';
import { useEditor, useEditorSession } from '../session';
import { useTexts } from '../texts';
import { ShortcutsDialog } from './ShortcutsDialog';
import type { Commands } from './useCommands';

export interface BarProps {
  commands: Commands;
  readOnly: boolean;
  inspection: Inspection | undefined;
}

export const small = { iconOnly: true, variant: 'quiet' } as const;

export function Toolbar({ commands, readOnly, inspection }: BarProps) {
  const t = useTexts();
  const session = useEditorSession();
  const panel = useEditor((state) => state.panel);
  const mayUndo = useEditor((state) => state.past.length > 0);
  const mayRedo = useEditor((state) => state.future.length > 0);
  const [isHelping, setHelping] = useState(false);
  const problems = inspection?.problems ?? [];
  const hasErrors = problems.some((problem) => problem.severity === 'error');
  const toggling = (name: 'problems' | 'addresses') => ({
    variant: 'quiet' as const,
    'aria-pressed': panel === name,
    onClick: () => session.set({ panel: panel === name ? undefined : name }),
  });
  return (
    <div className="editor-toolbar row">
      {!readOnly && (
        <>
          <Button label={t('addNode')} icon={Plus} onClick={() => commands.offerNodes()} />
          <Button {...small} label={t('addNote')} icon={StickyNote} onClick={commands.addNote} />
          <Button {...small} label={t('undo')} icon={Undo2} aria-disabled={!mayUndo} onClick={() => session.undo()} />
          <Button {...small} label={t('redo')} icon={Redo2} aria-disabled={!mayRedo} onClick={() => session.redo()} />
        </>
      )}
      <span className="gap" />
      {Object.values(inspection?.nodes ?? {}).some((node) => node.webhooks) && (
        <Button label={t('addresses')} icon={Link2} {...toggling('addresses')} />
      )}
      {inspection && (
        <Button
          label={t('problems', { count: problems.length })}
          icon={hasErrors ? CircleAlert : problems.length > 0 ? TriangleAlert : CircleCheck}
          data-tone={hasErrors ? 'bad' : problems.length > 0 ? 'warn' : 'good'}
          {...toggling('problems')}
        />
      )}
      {!readOnly && <Button {...small} label={t('shortcuts')} icon={Keyboard} onClick={() => setHelping(true)} />}
      {isHelping && <ShortcutsDialog onClose={() => setHelping(false)} />}
    </div>
  );
}
