import { Panel } from '@xyflow/react';
import { Cable, CopyPlus, Pencil, Play, Plus, Power, Trash2 } from 'lucide-react';
import { idOf, entryOf, linksOf, StickyNote } from '../../graph/workflow';
import { Button } from '../../ui/Button';
import { CopyButton } from '../../ui/Copyable';
import { Addresses } from '../Addresses';
import { Key, type DraftNode } from '../draft/draft';
import { changeNode } from '../draft/edits';
import { useEditor, useEditorSession } from '../session';
import { useTexts } from '../texts';
import { small, type BarProps } from './Toolbar';

const colors = [1, 2, 3, 4, 5, 6, 7] as const;

/** What can be done with the nodes or the connection that are selected. */
export function SelectionBar({ commands, readOnly, inspection, runTo }: BarProps & { runTo?: (name: string) => void }) {
  const t = useTexts();
  const session = useEditorSession();
  const draft = useEditor((state) => state.draft);
  const names = useEditor((state) => state.selectedNodes);
  const linkIds = useEditor((state) => state.selectedLinks);
  const nodes = draft.nodes.filter((node) => names.has(node.name));
  const links = linkIds.size === 0 || readOnly ? [] : linksOf(draft).filter((link) => linkIds.has(idOf(link)));
  const only = nodes.length === 1 ? nodes[0] : undefined;
  const link = nodes.length === 0 && links.length === 1 ? links[0] : undefined;
  if (nodes.length + links.length === 0) {
    return null;
  }

  const steps = nodes.filter((node) => node.type !== StickyNote);
  const inspected = only && entryOf(inspection?.nodes, only.name);
  const title =
    only?.name ?? (link ? `${link.from} → ${link.to}` : t('selected', { count: nodes.length || links.length }));
  return (
    <Panel position="bottom-center" className="selection-bar" role="group" aria-label={t('selection')}>
      <div className="row">
        <strong className="clipped">{title}</strong>
        {only && <Button label={t('open')} icon={Pencil} variant="quiet" onClick={() => commands.open(only.name)} />}
        {only?.type === StickyNote && !readOnly && <Colors of={only} />}
        {only && steps.length > 0 && !readOnly && (
          <>
            {runTo && <Button {...small} label={t('runTo')} icon={Play} onClick={() => runTo(only.name)} />}
            <Button
              {...small}
              label={t('connections')}
              icon={Cable}
              onClick={() => session.set({ connecting: only.name })}
            />
          </>
        )}
        {link && (
          <Button label={t('insert')} icon={Plus} variant="quiet" onClick={() => session.set({ panel: { link } })} />
        )}
        {steps.length > 0 && !readOnly && (
          <Button
            {...small}
            label={t(steps.every((node) => node.disabled) ? 'enable' : 'disable')}
            icon={Power}
            onClick={() => commands.toggle(names)}
          />
        )}
        {nodes.length > 0 && <CopyButton text={() => commands.textOf(names)} />}
        {nodes.length > 0 && !readOnly && (
          <Button {...small} label={t('duplicate')} icon={CopyPlus} onClick={() => commands.duplicate(names)} />
        )}
        {!readOnly && (
          <Button {...small} label={t('delete')} icon={Trash2} onClick={() => commands.remove(names, linkIds)} />
        )}
      </div>
      {inspected && <Addresses of={inspected} />}
    </Panel>
  );
}

function Colors({ of: note }: { of: DraftNode }) {
  const t = useTexts();
  const session = useEditorSession();
  const paint = (color: number) =>
    session.edit((draft) =>
      changeNode(draft, note[Key], (old) => ({ ...old, parameters: { ...old.parameters, color } })),
    );
  return colors.map((color) => (
    <button
      key={color}
      type="button"
      className="swatch"
      data-note-color={color}
      aria-label={t(`color.${color}`)}
      aria-pressed={color === (note.parameters?.['color'] ?? 1)}
      onClick={() => paint(color)}
    />
  ));
}
