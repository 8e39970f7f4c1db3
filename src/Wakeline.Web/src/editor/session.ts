import { createContext, use } from 'react';
import { createStore, useStore } from 'zustand';
import { api } from '../api/client';
import type { Workflow } from '../graph/workflow';
import type { StoredWorkflow } from '../workflows/stored';
import { tidy } from '../workflows/tidy';
import type { Spot } from './draft/adding';
import { draftOf, type Draft } from './draft/draft';
import type { Patcher } from './draft/renaming';

const MostUndos = 200;
const GestureMilliseconds = 1000;

export interface EditorState {
  /** The version that the draft began with, as the server gave it. */
  stored: StoredWorkflow;
  /** The same as a draft. */
  saved: Draft;
  draft: Draft;
  past: Draft[];
  future: Draft[];
  /** By name. */
  selectedNodes: ReadonlySet<string>;
  /** By their ids on the canvas. */
  selectedLinks: ReadonlySet<string>;
  /** The key of the node whose dialog is open. */
  opened?: number;
  /** The name of the node whose connections are being listed. */
  connecting?: string;
  /** What is beside the canvas: the palette for a spot, or a list. */
  panel?: Spot | 'problems' | 'addresses';
}

export const patchOnServer: Patcher = async (workflow, ops) =>
  tidy((await api.post<{ workflow: Workflow }>('inspections', { workflow, ops })).workflow);

/** One workflow being edited: its draft, the history of that, and what is selected and open. */
export class Session {
  readonly store;
  private pending: Promise<unknown> | undefined;
  private gesture: { name?: string; at: number } = { at: 0 };

  constructor(stored: StoredWorkflow) {
    const saved = draftOf(tidy(stored));
    const nothing = { past: [], future: [], selectedNodes: new Set<string>(), selectedLinks: new Set<string>() };
    this.store = createStore<EditorState>(() => ({ stored, saved, draft: saved, ...nothing }));
  }

  get state(): EditorState {
    return this.store.getState();
  }

  set(changes: Partial<EditorState>): void {
    this.store.setState(changes);
  }

  select(names: Iterable<string>): void {
    this.set({ selectedNodes: new Set(names), selectedLinks: new Set() });
  }

  /** One step of the history. Quick repeats of a gesture, such as nudging a node, are one step together. */
  edit(change: (draft: Draft) => Draft, gesture?: string): void {
    this.inTurn(() => this.record(change(this.state.draft), gesture));
  }

  /** An edit that needs the server. Whatever is done meanwhile waits for it, so that nothing is lost. */
  editSlowly(change: (draft: Draft) => Promise<Draft>): Promise<void> {
    const done = (this.pending ?? Promise.resolve()).then(async () => this.record(await change(this.state.draft)));
    this.waitFor(done);
    return done;
  }

  /** The state once all edits so far have been made. */
  async settled(): Promise<EditorState> {
    await this.pending;
    return this.state;
  }

  undo(): void {
    this.travel('past', 'future');
  }

  redo(): void {
    this.travel('future', 'past');
  }

  private travel(from: 'past' | 'future', to: 'past' | 'future'): void {
    this.inTurn(() => {
      const { state } = this;
      const draft = state[from].at(-1);
      if (draft) {
        this.gesture = { at: 0 };
        this.set({ draft, [from]: state[from].slice(0, -1), [to]: [...state[to], state.draft] });
      }
    });
  }

  private record(draft: Draft, name?: string): void {
    const { draft: before, past } = this.state;
    if (draft !== before) {
      const goesOn =
        name !== undefined && name === this.gesture.name && Date.now() - this.gesture.at < GestureMilliseconds;
      this.gesture = { name, at: Date.now() };
      this.set({ draft, past: goesOn ? past : [...past.slice(1 - MostUndos), before], future: [] });
    }
  }

  private inTurn(act: () => void): void {
    if (this.pending) {
      this.waitFor(this.pending.then(act));
    } else {
      act();
    }
  }

  private waitFor(work: Promise<unknown>): void {
    const end = () => {
      if (this.pending === mine) {
        this.pending = undefined;
      }
    };
    const mine: Promise<unknown> = work.then(end, end);
    this.pending = mine;
  }
}

export const CurrentSession = createContext<Session | null>(null);

export function useEditorSession(): Session {
  const session = use(CurrentSession);
  if (session === null) {
    throw new Error('No workflow is being edited.');
  }

  return session;
}

export function useEditor<Part>(select: (state: EditorState) => Part): Part {
  return useStore(useEditorSession().store, select);
}
