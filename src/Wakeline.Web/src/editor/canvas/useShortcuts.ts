import { useEffect, useEffectEvent } from 'react';
import { nodeNameOf } from '../../graph/nodeIds';
import { namesIn } from '../draft/draft';
import { useEditorSession } from '../session';
import type { Commands } from './useCommands';

interface Options {
  commands: Commands;
  readOnly: boolean;
  save: () => void;
  run: (() => void) | undefined;
}

type Actions = Record<string, (() => void) | undefined>;

/** The editor's keys and its clipboard. They are heard on the document, since a deleted node takes the focus along. */
export function useShortcuts({ commands, readOnly, save, run }: Options): void {
  const session = useEditorSession();

  /** What has the focus, unless that is a part of the selection, or nothing. */
  function subject() {
    const { selectedNodes: nodes, selectedLinks: links } = session.state;
    const { id, classes } = focusedElement();
    if (id === undefined || nodes.has(id) || links.has(id)) {
      return { nodes, links };
    }

    const [focused, none] = [new Set([id]), new Set<string>()];
    return classes?.contains('react-flow__node') ? { nodes: focused, links: none } : { nodes: none, links: focused };
  }

  function actionFor(keys: string): (() => void) | undefined {
    const { nodes, links } = subject();
    const [only] = nodes.size === 1 ? nodes : [];
    const isOnNode = focusedElement().classes?.contains('react-flow__node');
    const looking: Actions = {
      enter: isOnNode ? () => commands.open(focusedElement().id ?? '') : undefined,
      'mod a': () => session.select(namesIn(session.state.draft)),
    };
    const changing: Actions = {
      n: () => commands.offerNodes(nodes, links),
      s: commands.addNote,
      c: () => session.set({ connecting: only }),
      d: () => commands.toggle(nodes),
      delete: () => commands.remove(nodes, links),
      backspace: () => commands.remove(nodes, links),
      'mod d': () => commands.duplicate(nodes),
      'mod z': () => session.undo(),
      'mod y': () => session.redo(),
      'mod shift z': () => session.redo(),
    };
    const anywhere: Actions = readOnly ? {} : { 'mod s': save, 'mod enter': run && (() => run()) };
    return anywhere[keys] ?? (isOnCanvas() ? (looking[keys] ?? (readOnly ? undefined : changing[keys])) : undefined);
  }

  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const held = [(event.ctrlKey || event.metaKey) && 'mod', event.altKey && 'alt', event.shiftKey && 'shift'];
    // A browser that fills a form in sends keydown events that have no key.
    const keys = [...held, event.key].filter(Boolean).join(' ').toLowerCase();
    const act = document.querySelector(':modal') ? undefined : actionFor(keys);
    if (act) {
      event.preventDefault();
      event.stopPropagation();
      act();
    }
  });

  const onClipboard = useEffectEvent((event: ClipboardEvent) => {
    const { nodes } = subject();
    if (document.querySelector(':modal') || !isOnCanvas()) {
      return;
    }

    if (event.type === 'paste' && !readOnly) {
      commands.paste(event.clipboardData?.getData('text/plain') ?? '');
    } else if (event.type !== 'paste' && nodes.size > 0 && !isAboutText()) {
      event.preventDefault();
      event.clipboardData?.setData('text/plain', commands.textOf(nodes));
      commands.remove(event.type === 'cut' && !readOnly ? nodes : new Set());
    }
  });

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal, capture: true };
    document.addEventListener('keydown', onKey, options);
    for (const type of ['copy', 'cut', 'paste'] as const) {
      document.addEventListener(type, onClipboard, options);
    }

    return () => listening.abort();
  }, []);
}

/** A node's id here is its name. */
function focusedElement() {
  const element = document.activeElement?.closest('.react-flow__node, .react-flow__edge');
  const id = element?.getAttribute('data-id') ?? undefined;
  return { id: id && element?.matches('.react-flow__node') ? nodeNameOf(id) : id, classes: element?.classList };
}

/** A click on the canvas leaves selected text as it is. */
function isAboutText(): boolean {
  return Boolean(getSelection()?.toString()) && !document.activeElement?.closest('.react-flow');
}

/** Within a node, the focus may be in a field of its package's editor. */
function isOnCanvas(): boolean {
  const focused = document.activeElement;
  return !focused?.matches('.react-flow__node *, .side-panel *, .sidebar *, input, select, textarea');
}
