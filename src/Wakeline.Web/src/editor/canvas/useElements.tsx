import { CircleAlert, Pin, TriangleAlert } from 'lucide-react';
import { useMemo } from 'react';
import type { RunMarks } from '../../executions/useRunMarks';
import { edgesOf, nodesOf } from '../../graph/elements';
import type { Inspection } from '../../graph/inspection';
import type { Mark } from '../../graph/NodeBox';
import { useNodeTypes } from '../../graph/nodeTypes';
import { entryOf, type Link, type WorkflowNode } from '../../graph/workflow';
import { useEditor } from '../session';
import { useTexts } from '../texts';

/** The draft as the canvas draws it. A node shows its pin, else its errors, else its run, else its warnings. */
export function useElements(inspection: Inspection | undefined, run: RunMarks) {
  const t = useTexts();
  const types = useNodeTypes();
  const draft = useEditor((state) => state.draft);
  return useMemo(() => {
    const problemsOf = Map.groupBy(inspection?.problems ?? [], (problem) => problem.node);

    function markOf(node: WorkflowNode): Mark | undefined {
      const problems = problemsOf.get(node.name) ?? [];
      const errors = problems.filter((problem) => problem.severity === 'error').length;
      const [pinned, ran] = [entryOf(draft.pinData, node.name), run.markOf(node)];
      if (pinned && !node.disabled) {
        const caption = t('pinned', { count: pinned.length });
        return ran ? { ...ran, icon: <Pin /> } : { tone: 'asleep', icon: <Pin />, caption, label: caption };
      }

      if (errors > 0 && ran?.tone !== 'bad') {
        const caption = t('errors', { count: errors });
        return { tone: 'bad', icon: <CircleAlert />, caption, label: caption };
      }

      const warning: Mark = { tone: 'warn', icon: <TriangleAlert />, label: t('warnings', { count: problems.length }) };
      const disabled: Mark = { tone: 'plain', caption: t('disabled'), label: t('disabled') };
      return node.disabled ? disabled : (ran ?? (problems.length > 0 ? warning : undefined));
    }

    // A connection may be newer than the run, or lie past its last node.
    const labelOf = (link: Link) => (run.markOf({ name: link.to }) ? run.labelOf(link) : undefined);

    // Of nodes that share a name, connections mean the first.
    const byName = Map.groupBy(nodesOf(draft, types, markOf, inspection), (node) => node.id);
    const edges = edgesOf(draft, labelOf).filter((edge) => byName.has(edge.source) && byName.has(edge.target));
    return { nodes: [...byName.values()].flatMap((alike) => alike.slice(0, 1)), edges };
  }, [draft, types, inspection, run, t]);
}
