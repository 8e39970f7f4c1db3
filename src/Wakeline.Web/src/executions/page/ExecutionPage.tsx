import './ExecutionPage.css';
import { SearchX } from 'lucide-react';
import { useMemo } from 'react';
import { problemOf } from '../../api/problem';
import { nodesOf } from '../../graph/elements';
import { useInspection } from '../../graph/inspection';
import { useNodeTypes } from '../../graph/nodeTypes';
import type { Workflow } from '../../graph/workflow';
import { Notice } from '../../ui/Notice';
import { Card, Page } from '../../ui/Page';
import { Empty, Loaded } from '../../ui/States';
import { DateTime } from '../../ui/Time';
import { tidy } from '../../workflows/tidy';
import { Duration, StatusBadge } from '../ExecutionTable';
import { useOutline, type Outline } from '../outline';
import { place } from '../steps';
import { useTexts } from '../texts';
import { useProgressMarks } from '../useRunMarks';
import { Actions } from './Actions';
import { NodeDetails } from './NodeDetails';
import { Relations, Relatives } from './Relations';
import { RunGraph } from './RunGraph';
import { StepList } from './StepList';
import { useSelection } from './useSelection';
import { Verdict } from './Verdict';
import { Waiting } from './Waiting';

const hidden: Workflow = { nodes: [], connections: {} };

export function ExecutionPage({ id }: { id: string }) {
  const t = useTexts();
  const query = useOutline(id);
  const isGone = problemOf(query.error)?.status === 404;
  const outline = isGone ? undefined : query.data;
  const execution = outline?.execution;
  return (
    <Page
      parent={{ label: t('title'), href: '/executions' }}
      title={execution?.workflowName ?? t('named', { id })}
      badges={execution && <StatusBadge of={execution} />}
      actions={outline && <Actions of={outline} />}
      summary={
        execution && (
          <>
            {t('named', { id })} · {t(`mode.${execution.mode}`)} ·{' '}
            <DateTime at={execution.startedAt ?? execution.createdAt} />
            {execution.startedAt && ' · '}
            <Duration of={execution} />
          </>
        )
      }
    >
      {isGone ? (
        <Empty icon={SearchX} title={t('gone')} text={t('goneText')} />
      ) : (
        <Loaded query={query}>{(loaded) => <Content outline={loaded} />}</Loaded>
      )}
    </Page>
  );
}

function Content({ outline }: { outline: Outline }) {
  const t = useTexts();
  const { execution, wait } = outline;
  const workflow = useMemo(() => outline.workflow && tidy(outline.workflow), [outline.workflow]);
  const types = useNodeTypes();
  const marks = useProgressMarks(outline);
  const steps = useMemo(() => place(outline.steps), [outline.steps]);
  const inspection = useInspection(workflow ?? hidden).data;
  const nodes = useMemo(
    () => nodesOf(workflow ?? hidden, types, marks.markOf, inspection),
    [workflow, types, marks, inspection],
  );
  const selection = useSelection(outline, steps);
  const { node } = selection;
  const box = nodes.filter((one) => one.type === 'box').find((one) => one.data.node.name === node);
  return (
    <>
      <Verdict of={outline} />
      {wait && <Waiting of={{ ...outline, workflow }} wait={wait} />}
      {execution.dataError && <Notice tone="warn">{execution.dataError}</Notice>}
      {execution.status === 'new' && steps.length === 0 && <Notice tone="plain">{t('queued')}</Notice>}
      {execution.status === 'running' && <Notice tone="busy">{t('running')}</Notice>}
      <Relations of={outline} />
      {workflow && <RunGraph workflow={workflow} nodes={nodes} marks={marks} selection={selection} />}
      {node !== undefined && !execution.dataError && (
        <div className="execution-panes">
          <NodeDetails
            key={node}
            outline={outline}
            steps={steps}
            node={node}
            selection={selection}
            box={box?.data}
            mark={marks.markOf({ name: node })}
          />
          <Card title={t('steps')} actions={<span className="muted">{t('count', { count: steps.length })}</span>} flush>
            <StepList steps={steps} failedNode={execution.failedNode} selection={selection} />
          </Card>
        </div>
      )}
      <Relatives of={outline} />
    </>
  );
}
