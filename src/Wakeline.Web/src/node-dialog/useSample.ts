import { useMemo, useState } from 'react';
import { runDataOf, type Execution } from '../executions/execution';
import { runsOf, type RunData } from '../graph/runs';
import type { Workflow } from '../graph/workflow';
import { feedsOf, type Feed } from './feeds';

/** The data that the dialog shows, and which run and item of it expressions are previewed for. */
export interface Sample {
  runData: RunData;
  runCount: number;
  run: number;
  setRun: (run: number) => void;
  feeds: Feed[];
  /** On the first input. */
  itemCount: number;
  item: number;
  setItem: (item: number) => void;
}

export function useSample(workflow: Workflow, name: string, execution: Execution | undefined): Sample {
  const runData = runDataOf(execution);
  const [wantedRun, setRun] = useState(Infinity);
  const [wantedItem, setItem] = useState(0);
  const runCount = runsOf(runData, name).length;
  const run = Math.max(Math.min(wantedRun, runCount - 1), 0);
  const feeds = useMemo(() => feedsOf(workflow, name, runData, run), [workflow, name, runData, run]);
  const itemCount = feeds.find((feed) => feed.input === 0 && feed.items?.length)?.items?.length ?? 0;
  return { runData, runCount, run, setRun, feeds, itemCount, item: wantedItem < itemCount ? wantedItem : 0, setItem };
}
