import './NodeDialog.css';
import { Play, Trash2 } from 'lucide-react';
import { useEffect, useMemo, useRef, useState } from 'react';
import { loadCodeEditor } from '../data/CodeEditor';
import type { Execution } from '../executions/execution';
import { useInspection } from '../graph/inspection';
import { NodeIcon } from '../graph/NodeIcon';
import { entryOf, StickyNote, type Item, type Workflow, type WorkflowNode } from '../graph/workflow';
import type { EditorHooks } from '../package-editors/FramedEditor';
import { useDescription } from '../parameters/nodeDescription';
import { Button } from '../ui/Button';
import { Dialog, DialogBody, DialogButtons } from '../ui/Dialog';
import { TextField } from '../ui/Field';
import { useLeaveGuard } from '../ui/leaving';
import { Notice } from '../ui/Notice';
import { InputColumn } from './InputColumn';
import { NodeTabs, type Tab } from './NodeTabs';
import { OutputColumn } from './OutputColumn';
import { hasWrongSettings } from './settings';
import { useTexts } from './texts';
import { useCopy } from './useCopy';
import { useEvaluator } from './useEvaluator';
import { useSample } from './useSample';

export interface NodeDialogProps {
  /** The draft, with the node as it was last handed over. */
  workflow: Workflow;
  node: WorkflowNode;
  /** The last run, with its data. */
  execution: Execution | undefined;
  readOnly: boolean;
  /** Takes the whole node, perhaps with a new name that is free. It is not called if nothing has changed. */
  onSave: (node: WorkflowNode) => void;
  onDelete: () => void;
  onPin: (items: Item[] | null) => void;
  /** Runs the workflow up to this node. Changes have been handed over just before. */
  onRun: (() => void) | undefined;
  onClose: () => void;
}

/** Sets a node up, between what it was given and what it gave. It works on a copy. */
export function NodeDialog(props: NodeDialogProps) {
  const { workflow, node, execution, readOnly, onPin, onRun } = props;
  const t = useTexts();
  const copy = useCopy(node);
  const description = useDescription(node);
  const [tab, setTab] = useState<Tab>('parameters');
  const [refusal, setRefusal] = useState<string>();
  const [isAsking, setAsking] = useState(false);
  const [isBusy, setBusy] = useState(false);
  const body = useRef<HTMLDivElement>(null);
  const hooks = useRef<EditorHooks>(null);
  const latest = useRef(props);
  useEffect(() => void (latest.current = props));
  useEffect(() => void loadCodeEditor(), []);
  useLeaveGuard(copy.isChanged ? t('leave') : undefined);

  // Connections and expressions go by the name, so the draft keeps the old one.
  const draft = useMemo(() => {
    const nodes = workflow.nodes.map((one) => (one.name === node.name ? { ...copy.node, name: node.name } : one));
    return { ...workflow, nodes };
  }, [workflow, node.name, copy.node]);
  const inspection = useInspection(draft).data;
  const inspected = entryOf(inspection?.nodes, node.name);
  const sample = useSample(workflow, node.name, execution);
  const evaluator = useEvaluator(draft, node.name, execution, sample);
  const name = copy.node.name === node.name ? node.name : copy.node.name.trim();
  const isTaken = name !== node.name && workflow.nodes.some((other) => other.name === name);
  const nameFault = name === '' ? t('nameMissing') : isTaken ? t('nameTaken') : undefined;
  const isUnfinished = () => body.current?.querySelector('[data-unfinished]') != null;

  async function findObstacle(): Promise<[reason: string, where: Tab] | undefined> {
    if (nameFault) {
      return [nameFault, tab];
    }

    if (isUnfinished() || hasWrongSettings(copy.node)) {
      return isUnfinished() ? [t('unfinished'), 'parameters'] : [t('wrongSettings'), 'settings'];
    }

    const reason = await hooks.current?.run('save');
    return reason == null ? undefined : [reason, 'editor'];
  }

  async function apply(then: 'onClose' | 'onRun') {
    setAsking(false);
    setBusy(true);
    const obstacle = await findObstacle();
    setBusy(false);
    setRefusal(obstacle?.[0]);
    if (obstacle) {
      setTab(obstacle[1]);
    } else {
      copy.handOver(name, latest.current.onSave);
      latest.current[then]?.();
    }
  }

  async function leave(hook: 'cancel' | 'delete') {
    await hooks.current?.run(hook);
    latest.current[hook === 'cancel' ? 'onClose' : 'onDelete']();
  }

  const isNote = node.type === StickyNote;
  const title = (
    <span className="node-dialog-title">
      <NodeIcon type={description.data} />
      {node.name}
    </span>
  );
  return (
    <Dialog
      title={title}
      size={isNote ? 'wide' : 'full'}
      onClose={() => (!readOnly && (copy.isChanged || isUnfinished()) ? setAsking(true) : void leave('cancel'))}
    >
      <div className="node-dialog" ref={body}>
        {!isNote && <InputColumn sample={sample} canPreview={evaluator !== undefined} />}
        <div className="node-dialog-middle">
          <TextField
            label={t('name')}
            data-autofocus
            readOnly={readOnly}
            value={copy.node.name}
            error={nameFault}
            onChange={(typed) => copy.change((old) => ({ ...old, name: typed }))}
          />
          <NodeTabs
            {...{ tab, workflow, copy, description, inspected, evaluator, hooks, readOnly }}
            onTab={setTab}
            problems={inspection?.problems.filter((problem) => problem.node === node.name) ?? []}
          />
        </div>
        {!isNote && <OutputColumn {...{ workflow, sample, execution, inspected, readOnly, onPin }} name={node.name} />}
      </div>
      {refusal !== undefined && (
        <div className="node-dialog-refusal">
          <Notice tone="bad">{refusal}</Notice>
        </div>
      )}
      <DialogButtons>
        {!readOnly && (
          <span className="node-dialog-aside">
            <Button label={t('delete')} icon={Trash2} variant="quiet" onClick={() => void leave('delete')} />
          </span>
        )}
        {!readOnly && onRun && !isNote && <Button label={t('run')} icon={Play} onClick={() => void apply('onRun')} />}
        <Button label={t(readOnly ? 'done' : 'cancel')} onClick={() => void leave('cancel')} />
        {!readOnly && (
          <Button label={t('apply')} variant="primary" busy={isBusy} onClick={() => void apply('onClose')} />
        )}
      </DialogButtons>
      {isAsking && (
        <Dialog title={t('askTitle')} onClose={() => setAsking(false)}>
          <DialogBody>
            <p className="verbatim">{t('askText', { name: node.name })}</p>
          </DialogBody>
          <DialogButtons>
            <Button label={t('keepEditing')} onClick={() => setAsking(false)} />
            <Button label={t('discard')} onClick={() => void leave('cancel')} />
            <Button label={t('apply')} variant="primary" data-autofocus onClick={() => void apply('onClose')} />
          </DialogButtons>
        </Dialog>
      )}
    </Dialog>
  );
}
