import './ConflictDialog.css';
import { useQuery } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import { useId, useState } from 'react';
import { useAction } from '../../api/queries';
import { Button } from '../../ui/Button';
import { Dialog, DialogBody, DialogButtons } from '../../ui/Dialog';
import { Notice } from '../../ui/Notice';
import { useReason } from '../../ui/reason';
import { Loaded } from '../../ui/States';
import { toast } from '../../ui/Toasts';
import type { StoredWorkflow } from '../../workflows/stored';
import { tidy } from '../../workflows/tidy';
import { changesBetween } from '../draft/changes';
import { draftOf } from '../draft/draft';
import { merge, type Clash } from '../draft/merging';
import { patchOnServer, useEditorSession } from '../session';
import { useTexts } from '../texts';
import { ChangeList, ChangeText } from './ChangeList';

type Side = 'mine' | 'theirs';

interface Props {
  latest: StoredWorkflow;
  onExport: () => void;
  onClose: () => void;
}

/** Shows what someone else has saved beside what the user has changed, and lets the user decide. */
export function ConflictDialog({ latest, onExport, onClose }: Props) {
  const t = useTexts();
  const reasonOf = useReason();
  const session = useEditorSession();

  // It stays on the version that it opened with. A yet newer one is the next conflict.
  const [{ stored, ...fork }] = useState(() => {
    const { saved: base, draft: mine } = session.state;
    return { stored: latest, base, mine, theirs: draftOf(tidy(latest), base) };
  });
  const [choices, setChoices] = useState<ReadonlyMap<string, Side>>(new Map());
  const clashes = useQuery({
    queryKey: ['clashes', useId()],
    queryFn: async () => (await merge(fork, new Set(), patchOnServer)).clashes,
    structuralSharing: false,
    staleTime: Infinity,
    gcTime: 0,
  });
  const merging = useAction(async () => {
    const insisted = new Set([...choices].filter(([, side]) => side === 'mine').map(([id]) => id));
    const { merged } = await merge(fork, insisted, patchOnServer);
    session.set({ stored, saved: fork.theirs, draft: merged, past: [fork.theirs], future: [] });
    toast('good', t('merged'));
    onClose();
  });

  function takeTheirs() {
    session.set({ stored, saved: fork.theirs, draft: fork.theirs, past: [fork.mine], future: [] });
    toast('good', t('tookTheirs'));
    onClose();
  }

  return (
    <Dialog title={t('conflict')} size="wide" onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          merging.mutate();
        }}
      >
        <DialogBody>
          <p tabIndex={0} data-autofocus className="conflict-lead">
            {t('conflictText')}
          </p>
          <Loaded query={clashes}>
            {(found) =>
              found.length === 0 ? (
                <Notice tone="good">{t('noClash')}</Notice>
              ) : (
                <>
                  <Notice tone="warn">{t('clashes', { count: found.length })}</Notice>
                  {found.map((clash) => (
                    <ClashChoice
                      key={clash.id}
                      clash={clash}
                      onChoose={(side) => setChoices(new Map([...choices, [clash.id, side]]))}
                    />
                  ))}
                </>
              )
            }
          </Loaded>
          <div className="columns conflict-columns">
            <ChangeList title={t('theirChanges')} changes={changesBetween(fork.base, fork.theirs)} />
            <ChangeList title={t('myChanges')} changes={changesBetween(fork.base, fork.mine)} />
          </div>
          {merging.error && <Notice tone="bad">{reasonOf(merging.error)}</Notice>}
        </DialogBody>
        <DialogButtons>
          <Button label={t('exportMine')} icon={Download} variant="quiet" onClick={onExport} />
          <Button label={t('takeTheirs')} onClick={takeTheirs} />
          <Button
            label={t('merge')}
            type="submit"
            variant="primary"
            disabled={!clashes.data}
            busy={merging.isPending}
          />
        </DialogButtons>
      </form>
    </Dialog>
  );
}

function ClashChoice({ clash, onChoose }: { clash: Clash; onChoose: (side: Side) => void }) {
  const t = useTexts();
  const name = useId();
  return (
    <div
      className="columns conflict-columns clash"
      role="radiogroup"
      aria-label={clash.mine.nodes[0] ?? clash.mine.name}
    >
      {(['theirs', 'mine'] as const).map((side) => (
        <label key={side}>
          <input type="radio" name={name} required onChange={() => onChoose(side)} />
          <div>
            <strong>{t(`keep.${side}`)}</strong> <ChangeText of={clash[side]} isBrief />
          </div>
        </label>
      ))}
    </div>
  );
}
