import { useState } from 'react';
import { JsonView } from '../../data/JsonView';
import type { Item } from '../../graph/workflow';
import { Notice } from '../../ui/Notice';
import { Loaded } from '../../ui/States';
import type { Outline } from '../outline';
import type { PlacedStep } from '../steps';
import { useTexts } from '../texts';
import { useStepItems } from './StepData';
import { StepLine } from './StepList';

const kinds: Record<string, 'model' | 'tool' | 'memory' | undefined> = {
  ai_languageModel: 'model',
  ai_tool: 'tool',
  ai_memory: 'memory',
};

/** An agent's turns and tool calls, in order. Each opens to what was asked and answered. */
export function Calls({ outline, calls }: { outline: Outline; calls: PlacedStep[] }) {
  return (
    <ol className="calls">
      {calls.map((call) => (
        <li key={call.index}>
          <Call outline={outline} call={call} />
        </li>
      ))}
    </ol>
  );
}

function Call({ outline, call }: { outline: Outline; call: PlacedStep }) {
  const t = useTexts();
  const [isOpen, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary>
        <span className="muted">{t(`call.${kinds[call.connection] ?? 'other'}`)}</span>
        <StepLine step={call} state={call.failed ? 'recovered' : 'succeeded'} />
      </summary>
      {isOpen && (
        <div className="card-body stack">
          {call.error && <Notice tone="warn">{call.error}</Notice>}
          {outline.showsData ? (
            <Exchange executionId={outline.execution.id} call={call} />
          ) : (
            <p className="muted">{t('hiddenText')}</p>
          )}
        </div>
      )}
    </details>
  );
}

function Exchange({ executionId, call }: { executionId: string; call: PlacedStep }) {
  const t = useTexts();
  const side = (title: string, items: Item[]) =>
    items.length > 0 && (
      <div className="stack">
        <h3>{title}</h3>
        <JsonView value={items.length === 1 ? items[0]?.json : items.map((item) => item.json)} />
      </div>
    );
  return (
    <Loaded query={useStepItems(executionId, call.index)}>
      {({ inputs, outputs }) => (
        <div className="columns">
          {side(t('arguments'), inputs.flat())}
          {side(t('answer'), outputs.flat())}
        </div>
      )}
    </Loaded>
  );
}
