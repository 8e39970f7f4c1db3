import { Pencil, Pin, PinOff } from 'lucide-react';
import { useState } from 'react';
import { tryJson } from '../api/json';
import { CodeField } from '../data/CodeEditor';
import { ItemsView } from '../data/ItemsView';
import type { Execution } from '../executions/execution';
import { OutputPanel } from '../executions/RunPanels';
import { RunPicker } from '../executions/RunPicker';
import type { InspectedNode } from '../graph/inspection';
import { Main, portsOf } from '../graph/ports';
import { outputsOf, runsOf } from '../graph/runs';
import type { Item, Workflow } from '../graph/workflow';
import { Badge } from '../ui/Badge';
import { Button } from '../ui/Button';
import { FormDialog } from '../ui/FormDialog';
import { Notice } from '../ui/Notice';
import { itemsOf, pinnable, pinnedItemsOf, textOfItems } from './pins';
import { useTexts } from './texts';
import type { Sample } from './useSample';

interface Props {
  workflow: Workflow;
  name: string;
  sample: Sample;
  execution: Execution | undefined;
  inspected: InspectedNode | undefined;
  readOnly: boolean;
  onPin: (items: Item[] | null) => void;
}

/** What the node gave, or the pinned data that stands in for that. */
export function OutputColumn({ workflow, name, sample, execution, inspected, readOnly, onPin }: Props) {
  const t = useTexts();
  const { runData, run, runCount, setRun } = sample;
  const [isEditing, setEditing] = useState(false);
  const pinned = pinnedItemsOf(workflow, name);
  const ports = portsOf(inspected?.outputs ?? [Main], []);
  const output = pinnable(outputsOf(runsOf(runData, name)[run])[0] ?? []);
  const canPin = !readOnly && (pinned !== undefined || ports[0]?.type === Main);
  const isUnderWay = execution?.stoppedAt === null;
  const failedElsewhere = runCount === 0 && execution?.error && execution.failedNode !== name;
  return (
    <section className="node-dialog-side" aria-label={t('output')}>
      <div className="node-dialog-bar">
        <h3>{t('output')}</h3>
        {pinned && <Badge tone="asleep">{t('pinned')}</Badge>}
        <span role="status">{isUnderWay && <Badge tone="busy">{t('running')}</Badge>}</span>
        {canPin && (
          <span className="node-dialog-tools">
            <Button label={t('editPinned')} icon={Pencil} variant="quiet" onClick={() => setEditing(true)} />
            {(pinned ?? output.length > 0) && (
              <Button
                label={t(pinned ? 'unpin' : 'pin')}
                icon={pinned ? PinOff : Pin}
                variant="quiet"
                onClick={() => onPin(pinned ? null : output)}
              />
            )}
          </span>
        )}
      </div>
      <div className="node-dialog-data">
        <RunPicker count={runCount} run={run} onChange={setRun} />
        {pinned && <ItemsView label={t('output')} items={pinned} />}
        {!pinned && runCount > 0 && (
          <OutputPanel
            runData={runData}
            nodeName={name}
            run={run}
            portNames={ports.map((port) => (port.isError ? t('errorOutput') : port.label))}
          />
        )}
        {failedElsewhere && <Notice tone="bad">{t('failedBefore', { reason: execution.error ?? '' })}</Notice>}
        {!pinned && runCount === 0 && (
          <p className="node-dialog-blank">{t(execution && !isUnderWay ? 'notReached' : 'noOutputYet')}</p>
        )}
      </div>
      {isEditing && <PinDialog items={pinned ?? output} onPin={onPin} onClose={() => setEditing(false)} />}
    </section>
  );
}

function PinDialog({ items, onPin, onClose }: { items: Item[]; onPin: Props['onPin']; onClose: () => void }) {
  const t = useTexts();
  const [text, setText] = useState(() => textOfItems(items.length > 0 ? items : [{ json: { name: 'Ada' } }]));
  const pin = () => {
    const read = itemsOf(tryJson(text) ?? null);
    return read ? Promise.resolve().then(() => onPin(read)) : Promise.reject(new Error(t('notItems')));
  };
  return (
    <FormDialog title={t('pinTitle')} size="wide" submitLabel={t('pin')} onSubmit={pin} onClose={onClose}>
      <CodeField label={t('items')} hint={t('pinHint')} language="json" rows={14} value={text} onChange={setText} />
    </FormDialog>
  );
}
