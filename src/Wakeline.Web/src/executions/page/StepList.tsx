import { useEffect, useMemo, useRef, useState } from 'react';
import { useFormats } from '../../text/useFormats';
import { Pager } from '../../ui/Table';
import { inReadingOrder, itemsFrom, type PlacedStep } from '../steps';
import { useTexts } from '../texts';
import { looksOf } from '../useRunMarks';
import type { Selection } from './useSelection';

const StepsInPage = 100;

interface Props {
  steps: PlacedStep[];
  failedNode: string | null;
  selection: Selection;
}

/** What ran, in order. It turns to the page of the chosen step. */
export function StepList({ steps, failedNode, selection: { step: chosen, select } }: Props) {
  const t = useTexts();
  const list = useRef<HTMLOListElement>(null);
  const ordered = useMemo(() => inReadingOrder(steps), [steps]);
  const index = chosen ? ordered.indexOf(chosen) : Math.max(steps.length - 1, 0);
  const [turned, turn] = useState<{ at: number; page: number }>();
  const page = turned?.at === index ? turned.page : Math.floor(index / StepsInPage);
  const first = page * StepsInPage;
  const fatal = steps.findLast((step) => step.node === failedNode);
  const stateOf = (step: PlacedStep) => (step.failed ? (step === fatal ? 'failed' : 'recovered') : 'succeeded');

  useEffect(() => reveal(list.current), [index, page]);

  return (
    <>
      {steps.length === 0 && <p className="muted card-body">{t('noSteps')}</p>}
      <ol ref={list} className="step-list" start={first + 1}>
        {ordered.slice(first, first + StepsInPage).map((step) => (
          <li key={step.index} data-call={step.calledBy !== null || undefined}>
            <button
              type="button"
              aria-current={step === chosen ? 'step' : undefined}
              onClick={() => select(step.node, step.run)}
            >
              <StepLine step={step} state={stateOf(step)} />
            </button>
          </li>
        ))}
      </ol>
      <Pager
        list={t('steps')}
        number={page + 1}
        previous={page > 0 ? () => turn({ at: index, page: page - 1 }) : undefined}
        next={first + StepsInPage < steps.length ? () => turn({ at: index, page: page + 1 }) : undefined}
      />
    </>
  );
}

export function StepLine({ step, state }: { step: PlacedStep; state: keyof typeof looksOf }) {
  const t = useTexts();
  const formats = useFormats();
  const { tone, icon } = looksOf[state];
  const hasItems = step.calledBy === null && state !== 'failed';
  return (
    <span className="step-line" data-tone={tone}>
      {icon}
      <span className="clipped" title={step.node}>
        {step.node}
      </span>
      <span className="unseen">{t(`node.${state}`)}</span>
      <span className="muted">
        {hasItems && `${t('items', { count: itemsFrom(step) })} · `}
        {formats.duration(step.milliseconds)}
      </span>
    </span>
  );
}

/** Scrolls the list to its chosen step. scrollIntoView would move the page too. */
function reveal(list: HTMLElement | null): void {
  const top = list?.querySelector<HTMLElement>('[aria-current]')?.offsetTop ?? 0;
  if (list && (top < list.scrollTop || top > list.scrollTop + list.clientHeight - 20)) {
    list.scrollTop = top - list.clientHeight / 2;
  }
}
