import { useLayoutEffect, useRef, useState } from 'react';
import { useMay } from '../api/caller';
import { api } from '../api/client';
import { problemOf } from '../api/problem';
import type { Execution } from '../executions/execution';
import { StickyNote, type Workflow } from '../graph/workflow';
import type { Evaluation, Evaluator } from '../parameters/form';
import { useSettled } from '../ui/useFilter';
import { batched } from './batched';
import type { Sample } from './useSample';

const MostInOneRequest = 100;

interface Asked {
  expression: string;
  parameter: string;
}

/** Has the server evaluate the dialog's expressions, all that are due in one request. Only admins may. */
export function useEvaluator(
  workflow: Workflow,
  node: string,
  execution: Execution | undefined,
  { run, runCount, item }: Sample,
): Evaluator | undefined {
  const about = {
    workflow,
    node,
    executionId: execution?.id,
    runIndex: runCount > 0 ? run : undefined,
    itemIndex: item,
  };
  const latest = useRef(about);
  useLayoutEffect(() => void (latest.current = about));
  const [ask] = useState(() =>
    batched<Asked, Evaluation>(MostInOneRequest, (expressions, signal) =>
      preview({ ...latest.current, expressions }, signal),
    ),
  );

  // Only an expression that reads other parameters changes with them.
  const parameters = JSON.stringify(workflow.nodes.find(({ name }) => name === node)?.parameters ?? {});
  const others = useSettled(parameters.includes('$parameter') ? parameters : '', 500);
  const evaluator: Evaluator = {
    key: JSON.stringify([node, execution?.id, execution?.status, runCount, run, item, others]),
    nodeNames: workflow.nodes.filter((one) => one.name !== node && one.type !== StickyNote).map(({ name }) => name),
    evaluate: (expression, parameter, signal) => ask({ expression, parameter }, signal),
  };
  return useMay() ? evaluator : undefined;
}

async function preview(
  request: { executionId?: string; expressions: Asked[] },
  signal: AbortSignal,
): Promise<Evaluation[]> {
  try {
    return (await api.post<{ results: Evaluation[] }>('expression-previews', request, { signal })).results;
  } catch (error) {
    // The execution may not have been kept. Pinned data is still of use.
    if (problemOf(error)?.status === 404 && request.executionId !== undefined) {
      return preview({ ...request, executionId: undefined }, signal);
    }

    throw error;
  }
}
