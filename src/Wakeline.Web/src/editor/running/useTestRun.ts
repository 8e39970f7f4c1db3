import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { useCaller } from '../../api/caller';
import { api, path } from '../../api/client';
import { withField, type Json } from '../../api/json';
import type { Execution } from '../../executions/execution';
import { useNodeTypes } from '../../graph/nodeTypes';
import { entryOf, runnerOf, type Item } from '../../graph/workflow';
import { mayTest } from '../../workflows/stored';
import { useEditorSession } from '../session';
import { startsOf } from './starts';
import { useWatched } from './useWatched';

/** Where tests begin, and with what in place of pinned data. It holds until the user chooses anew. */
export interface Beginning {
  trigger?: string;
  input?: Json;
  /** What was pinned to the trigger then. Data that is pinned later goes before the input. */
  pinned?: Item[];
}

export type TestRun = ReturnType<typeof useTestRun>;

/** Runs the draft as it is on screen. Nothing is saved, so an active workflow goes on as before. */
export function useTestRun(id: string) {
  const session = useEditorSession();
  const types = useNodeTypes();
  const isAllowed = mayTest(useCaller(), id);
  const [beginning, setBeginning] = useState<Beginning>({});
  const [asking, ask] = useState<{ lastNode?: string }>();
  const starting = useMutation({
    mutationFn: async ({ trigger, input, lastNode }: Beginning & { lastNode?: string }) => {
      const { draft } = await session.settled();

      // A test that is not kept could not be looked at.
      const settings = withField(draft.settings ?? {}, 'saveManualExecutions', undefined);
      const workflow = { ...draft, settings, staticData: undefined };
      return api.post<Execution>(path`workflows/${id}/run?wait=1`, { input, test: { workflow, trigger, lastNode } });
    },
  });
  const watched = useWatched(starting.data);

  /** Asks first if there are several triggers, or the only one is nothing without a caller. */
  function run(upTo?: string) {
    const { draft } = session.state;
    const lastNode = upTo === undefined ? undefined : runnerOf(draft, upTo);
    const starts = startsOf(draft, types, lastNode);
    const [first] = starts;
    if (starts.some(({ name }) => name === beginning.trigger)) {
      const { trigger = '', input, pinned } = beginning;
      starting.mutate({ trigger, input: pinned === entryOf(draft.pinData, trigger) ? input : undefined, lastNode });
    } else if (starts.length > 1 || (first?.example && !first.isPinned)) {
      ask({ lastNode });
    } else {
      starting.mutate({ trigger: first?.name, lastNode });
    }
  }

  return {
    run: isAllowed ? run : undefined,
    runFrom(chosen: Beginning) {
      setBeginning({ ...chosen, pinned: entryOf(session.state.draft.pinData, chosen.trigger ?? '') });
      starting.mutate({ ...chosen, ...asking });
    },
    beginning,
    asking,
    ask,
    isStarting: starting.isPending,
    refusal: starting.error,
    ...watched,
    clear: starting.reset,
  };
}
