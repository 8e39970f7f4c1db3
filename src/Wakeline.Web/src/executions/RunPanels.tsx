import './RunPanels.css';
import { useState } from 'react';
import { ItemsView } from '../data/ItemsView';
import { inputsOf, outputsOf, runsOf, type RunData } from '../graph/runs';
import type { Item } from '../graph/workflow';
import { Notice } from '../ui/Notice';
import { PortChoice } from './PortChoice';
import { RunPicker } from './RunPicker';
import { useTexts } from './texts';

interface PanelProps {
  runData: RunData;
  nodeName: string;
  /** Which of the node's runs, from 0. Without it, the panel has a choice of its own, which starts at the last. */
  run?: number;
  /** What the node calls its inputs or outputs, such as "true" and "false". */
  portNames?: (string | undefined)[];
}

export function InputPanel(props: PanelProps) {
  const t = useTexts();
  const { run, picker } = useRun(props);
  const inputs = inputsOf(props.runData, run);
  const nameOf = (index: number) => {
    const node = run?.source[index]?.previousNode;
    return props.portNames?.[index] ?? (node ? t('inputFrom', { node }) : t('inputNumber', { number: index + 1 }));
  };
  return (
    <div className="run-panel" key={props.nodeName}>
      {picker}
      {inputs.length > 0 && <Ports label={t('input')} ports={inputs} nameOf={nameOf} />}
      {inputs.length === 0 && <p className="muted">{t(run ? 'noInput' : 'notRun')}</p>}
    </div>
  );
}

export function OutputPanel(props: PanelProps) {
  const t = useTexts();
  const { run, picker } = useRun(props);
  const outputs = outputsOf(run);
  const nameOf = (index: number) => props.portNames?.[index] ?? t('outputNumber', { number: index + 1 });
  const hasOnlyError = run?.error !== undefined && outputs.every((items) => items.length === 0);
  return (
    <div className="run-panel" key={props.nodeName}>
      {picker}
      {run?.error && <Notice tone="bad">{run.error.message}</Notice>}
      {run && !hasOnlyError && <Ports label={t('output')} ports={outputs} nameOf={nameOf} />}
      {!run && <p className="muted">{t('notRun')}</p>}
    </div>
  );
}

function useRun({ runData, nodeName, run: given }: PanelProps) {
  const runs = runsOf(runData, nodeName);
  const [chosen, choose] = useState<{ nodeName: string; index: number }>();
  const index = Math.min(given ?? (chosen?.nodeName === nodeName ? chosen.index : Infinity), runs.length - 1);
  return {
    run: runs[index],
    picker: given === undefined && (
      <RunPicker count={runs.length} run={index} onChange={(index) => choose({ nodeName, index })} />
    ),
  };
}

function Ports({ label, ports, nameOf }: { label: string; ports: Item[][]; nameOf: (index: number) => string }) {
  return (
    <PortChoice label={label} counts={ports.map((items) => items.length)} nameOf={nameOf}>
      {(port) => <ItemsView key={port} label={label} items={ports[port] ?? []} />}
    </PortChoice>
  );
}
