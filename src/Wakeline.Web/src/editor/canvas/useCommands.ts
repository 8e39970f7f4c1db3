import { withField } from '../../api/json';
import { inspect } from '../../graph/inspection';
import { idOf, linksOf, positionOf, StickyNote, type Workflow } from '../../graph/workflow';
import { toast } from '../../ui/Toasts';
import { readWorkflows } from '../../workflows/reading';
import { tidy } from '../../workflows/tidy';
import { useImportReason } from '../../workflows/useImportReason';
import { addNote, addOffer, snap, type Offer, type Point, type Spot } from '../draft/adding';
import { Key, nodeByName, type Draft } from '../draft/draft';
import { changeNodes, dropLinks } from '../draft/edits';
import { fragmentOf, paste, placeBelow } from '../draft/fragments';
import { cutOut } from '../draft/wiring';
import { patchOnServer, useEditorSession } from '../session';
import { useTexts } from '../texts';
import { useSocketAfter } from './useSocketAfter';
import { useView } from './useView';

type Names = ReadonlySet<string>;

export type Commands = ReturnType<typeof useCommands>;

/** What can be done on the canvas, whether by a button, a key or the clipboard. */
export function useCommands() {
  const t = useTexts();
  const reasonOf = useImportReason();
  const session = useEditorSession();
  const view = useView();
  const socketAfter = useSocketAfter();

  function reveal(name: string): void {
    const node = nodeByName(session.state.draft, name);
    if (node) {
      session.select([name]);
      view.bringIntoSight(positionOf(node));
      view.focus(name);
    }
  }

  function open(name: string): void {
    session.set({ opened: nodeByName(session.state.draft, name)?.[Key] });
  }

  /** Makes an edit that appends nodes, and selects those. */
  async function append(change: (draft: Draft) => Draft | Promise<Draft>): Promise<string | undefined> {
    let added: string[] = [];
    await session.editSlowly(async (draft) => {
      const changed = await change(draft);
      added = changed.nodes.slice(draft.nodes.length).map((node) => node.name);
      return changed;
    });
    reveal(added[0] ?? '');
    session.select(added);
    return added[0];
  }

  async function pasteAll(fragments: Workflow[], at: (draft: Draft, fragment: Workflow) => Point) {
    for (const fragment of fragments) {
      await append((draft) => paste(draft, fragment, at(draft, fragment), patchOnServer));
    }
  }

  /** The server looks at it first, so that nothing malformed gets into the draft. */
  async function pasteText(text: string) {
    const fragments = readWorkflows(text);
    for (const fragment of fragments) {
      await inspect({ ...fragment, id: undefined });
    }

    const { x, y } = view.middle();
    const tidied = (fragments as unknown as Workflow[]).map(tidy);
    await pasteAll(tidied, (draft, fragment) => placeBelow(draft, fragment, { x: snap(x), y: snap(y) }));
  }

  const complain = (error: unknown) => toast('bad', t('notPasted', { reason: reasonOf(error) }));
  return {
    reveal,
    open,

    /** The new node follows the one node that is selected, or goes into the one connection. */
    offerNodes(names: Names = session.state.selectedNodes, links: Names = session.state.selectedLinks) {
      const [only] = names.size + links.size === 1 ? [...names, ...links] : [];
      const link = linksOf(session.state.draft).find((one) => idOf(one) === only);
      session.set({ panel: link ? { link } : { socket: only === undefined ? undefined : socketAfter(only) } });
    },

    add(offer: Offer, spot: Spot) {
      session.set({ panel: undefined });
      void append((draft) => addOffer(draft, offer, spot, view.middle()));
    },

    addNote: () =>
      void append((draft) => addNote(draft, t('noteName'), view.middle())).then((name) => open(name ?? '')),

    remove(names: Names, links: Names = new Set()) {
      if (names.size + links.size > 0) {
        session.edit((draft) =>
          cutOut(
            dropLinks(draft, (link) => links.has(idOf(link))),
            names,
          ),
        );
        session.select([]);
      }
    },

    /** Disables them all, unless they all are. */
    toggle(names: Names) {
      const nodes = session.state.draft.nodes.filter((node) => names.has(node.name) && node.type !== StickyNote);
      const disabled = nodes.every((node) => node.disabled) ? undefined : true;
      const chosen = new Set(nodes.map((node) => node.name));
      if (chosen.size > 0) {
        session.edit((draft) => changeNodes(draft, chosen, (node) => withField(node, 'disabled', disabled)));
      }
    },

    textOf: (names: Names) => JSON.stringify(fragmentOf(session.state.draft, names), null, 2),

    paste: (text: string) => void pasteText(text).catch(complain),

    duplicate(names: Names) {
      if (names.size > 0) {
        pasteAll([fragmentOf(session.state.draft, names)], placeBelow).catch(complain);
      }
    },
  };
}
