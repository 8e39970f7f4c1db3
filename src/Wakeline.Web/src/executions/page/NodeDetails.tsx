import '../RunPanels.css';
import { Lock } from 'lucide-react';
import { useState } from 'react';
import { JsonView } from '../../data/JsonView';
import type { BoxNode, Mark } from '../../graph/NodeBox';
import { Badge } from '../../ui/Badge';
import { Card } from '../../ui/Page';
import { Empty } from '../../ui/States';
import { Tabs } from '../../ui/Tabs';
import type { Outline } from '../outline';
import { RunPicker } from '../RunPicker';
import { callsOf, type PlacedStep } from '../steps';
import { useTexts } from '../texts';
import { Calls } from './Calls';
import { StepData } from './StepData';
import type { Selection } from './useSelection';

interface Props {
  outline: Outline;
  steps: PlacedStep[];
  node: string;
  selection: Selection;
  /** Undefined if the key may not read the workflow. */
  box: BoxNode['data'] | undefined;
  mark: Mark | undefined;
}

// The rest of a node is about where it is and what it is called.
const settings = ['credentials', 'disabled', 'onError', 'continueOnFail', 'retryOnFail', 'maxTries', 'executeOnce'];

export function NodeDetails({ outline, steps, node, selection: { runs, step, select }, box, mark }: Props) {
  const t = useTexts();
  const calls = callsOf(steps, node, step);
  const [wanted, setTab] = useState<'data' | 'agentCalls' | 'parameters'>('data');
  const offered = (['data', 'agentCalls', 'parameters'] as const).filter(
    (tab) => ({ data: true, agentCalls: calls.length > 0, parameters: box !== undefined })[tab],
  );
  const tab = offered.includes(wanted) ? wanted : 'data';
  const isFatal = node === outline.execution.failedNode && step === runs.at(-1) && step?.failed;
  return (
    <Card
      title={node}
      flush
      actions={
        <>
          <RunPicker count={runs.length} run={step?.run ?? 0} onChange={(run) => select(node, run)} />
          {mark && runs.length <= 1 && <Badge tone={mark.tone}>{mark.caption}</Badge>}
        </>
      }
    >
      <Tabs
        label={t('aboutNode')}
        tabs={offered.map((value) => ({ value, label: t(value) }))}
        value={tab}
        onChange={setTab}
      >
        {tab === 'data' && !step && <p className="muted card-body">{t(mark ? 'notFinished' : 'notRun')}</p>}
        {tab === 'data' && step && !outline.showsData && (
          <Empty icon={Lock} title={t('hidden')} text={t('hiddenText')} />
        )}
        {tab === 'data' && step && outline.showsData && (
          <StepData
            executionId={outline.execution.id}
            step={step}
            ports={box?.ports}
            failure={isFatal ? outline.failure : null}
          />
        )}
        {tab === 'agentCalls' && <Calls key={step?.index} outline={outline} calls={calls} />}
        {tab === 'parameters' && box && <Parameters of={box} />}
      </Tabs>
    </Card>
  );
}

function Parameters({ of: { node, type } }: { of: BoxNode['data'] }) {
  const t = useTexts();
  const own = Object.entries(node).filter(([name, value]) => settings.includes(name) && Boolean(value));
  return (
    <div className="card-body stack">
      <p className="muted">
        {t('parametersText', { type: type?.displayName ?? node.type, version: `${node.typeVersion ?? 1}` })}
      </p>
      <JsonView value={node.parameters ?? {}} />
      {own.length > 0 && (
        <>
          <h3>{t('settings')}</h3>
          <JsonView value={Object.fromEntries(own)} />
        </>
      )}
    </div>
  );
}
