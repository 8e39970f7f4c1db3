import { Check, LoaderCircle, Moon, Square, TriangleAlert, X } from 'lucide-react';
import { useMemo } from 'react';
import type { Mark } from '../graph/NodeBox';
import { Main } from '../graph/ports';
import type { Link, WorkflowNode } from '../graph/workflow';
import { useFormats } from '../text/useFormats';
import { countAlong, outcomeOf, type Progress } from './outcomes';
import { useTexts } from './texts';

export interface RunMarks {
  markOf: (node: Pick<WorkflowNode, 'name'>) => Mark | undefined;
  labelOf: (link: Link) => string | undefined;
}

export const looksOf = {
  succeeded: { tone: 'good', icon: <Check /> },
  recovered: { tone: 'warn', icon: <TriangleAlert /> },
  failed: { tone: 'bad', icon: <X /> },
  stopped: { tone: 'plain', icon: <Square /> },
  waiting: { tone: 'asleep', icon: <Moon /> },
  next: { tone: 'busy', icon: <LoaderCircle className="spinning" /> },
} as const;

/** What nodesOf and edgesOf need to draw an execution. It stays the same for as long as its progress does. */
export function useProgressMarks(progress: Progress | undefined): RunMarks {
  const t = useTexts();
  const formats = useFormats();
  return useMemo(() => {
    const byNode = Map.groupBy(progress?.steps ?? [], (step) => step.node);

    function markOf({ name }: Pick<WorkflowNode, 'name'>): Mark | undefined {
      const outcome = progress && outcomeOf(progress, name, byNode.get(name) ?? []);
      if (!outcome) {
        return undefined;
      }

      const { state, runs, items, milliseconds, isAttached } = outcome;
      const hasResult = state === 'succeeded' || state === 'recovered';
      const figures = [
        hasResult && (isAttached ? t('calls', { count: runs }) : t('items', { count: items })),
        runs > 1 && !isAttached && t('runs', { count: runs }),
        runs > 0 && formats.duration(milliseconds),
      ].filter((figure) => figure !== false);
      const said = t(`node.${state}`);
      const caption = (hasResult ? figures : [said, ...figures]).map(unbroken).join(' · ');
      return { ...looksOf[state], caption, label: [said, ...figures].join(', ') };
    }

    function labelOf(link: Link): string | undefined {
      const count = countAlong(link, byNode.get(link.from) ?? []);
      return count > 0 ? t(link.type === Main ? 'items' : 'calls', { count }) : undefined;
    }

    return { markOf, labelOf };
  }, [progress, t, formats]);
}

function unbroken(text: string): string {
  return text.replaceAll(' ', '\u00a0');
}
