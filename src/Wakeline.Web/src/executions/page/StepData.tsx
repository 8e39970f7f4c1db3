import { useState } from 'react';
import { path } from '../../api/client';
import { useRead } from '../../api/queries';
import { ItemsPage } from '../../data/ItemsView';
import { JsonView } from '../../data/JsonView';
import { ItemsInPage, pageStartOf } from '../../data/pages';
import { Main, type Port, type Ports } from '../../graph/ports';
import type { Item } from '../../graph/workflow';
import { Notice } from '../../ui/Notice';
import { Loaded } from '../../ui/States';
import type { Outline } from '../outline';
import { PortChoice } from '../PortChoice';
import { itemsFrom, type PlacedStep } from '../steps';
import { useTexts } from '../texts';

const ItemsAtOnce = 4 * ItemsInPage;

interface Props {
  executionId: string;
  step: PlacedStep;
  ports?: Ports;
  /** If this is the step that ended the execution. */
  failure?: Outline['failure'];
}

/** A step never changes, so each part of it is fetched once. */
export function useStepItems(executionId: string, step: number, offset = 0) {
  return useRead<Record<'inputs' | 'outputs', Item[][]>>(path`executions/${executionId}/steps/${step}`, {
    query: { offset, limit: ItemsAtOnce },
    isFixed: true,
  });
}

/** What went into a step beside what came out, or why nothing did. */
export function StepData({ executionId, step, ports, failure }: Props) {
  const t = useTexts();
  const inputs = step.inputs.map((input) => input.items);
  const labelOf = (side: Port[] = [], index: number) => side.filter((port) => port.type === Main)[index]?.label;
  const outputName = (port: number) => labelOf(ports?.outputs, port) ?? t('outputNumber', { number: port + 1 });

  function inputName(port: number): string {
    const node = step.inputs[port]?.node;
    return node ? t('inputFrom', { node }) : (labelOf(ports?.inputs, port) ?? t('inputNumber', { number: port + 1 }));
  }

  function items(
    side: 'inputs' | 'outputs',
    counts: number[],
    nameOf: (port: number) => string,
    failed?: number | null,
  ) {
    const label = t(side === 'inputs' ? 'input' : 'output');
    return (
      <PortChoice label={label} counts={counts} nameOf={nameOf}>
        {(port) => (
          <PortItems
            key={`${step.index} ${port}`}
            {...{ executionId, step, side, port, label, failed }}
            total={counts[port] ?? 0}
          />
        )}
      </PortChoice>
    );
  }

  return (
    <div className="step-data">
      {step.inputs.some((input) => input.node !== null || step.failed) && (
        <div className="run-panel">
          <h3>{t('input')}</h3>
          {items('inputs', inputs, inputName, failure?.itemIndex)}
        </div>
      )}
      <div className="run-panel">
        <h3>{t(failure ? 'error' : 'output')}</h3>
        {step.failed &&
          (failure ? <p className="verbatim">{step.error}</p> : <Notice tone="warn">{step.error}</Notice>)}
        {failure?.details && <JsonView value={failure.details} />}
        {(!step.failed || itemsFrom(step) > 0) && items('outputs', step.outputs, outputName)}
      </div>
    </div>
  );
}

interface PortProps extends Pick<Props, 'executionId' | 'step'> {
  side: 'inputs' | 'outputs';
  port: number;
  label: string;
  total: number;
  /** The item at which the node failed, which it opens at. */
  failed: number | null | undefined;
}

function PortItems({ executionId, step, side, port, label, total, failed }: PortProps) {
  const [first, setFirst] = useState(failed && failed < total ? pageStartOf(failed) : 0);
  const within = first % ItemsAtOnce;
  const query = useStepItems(executionId, step.index, first - within);
  const part = query.data?.[side][port] ?? [];
  return (
    <ItemsPage
      {...{ label, total, first, failed }}
      onTurn={setFirst}
      items={part.slice(within, within + ItemsInPage)}
      all={total <= ItemsAtOnce ? part : undefined}
    >
      {total > 0 && <Loaded query={query}>{() => null}</Loaded>}
    </ItemsPage>
  );
}
