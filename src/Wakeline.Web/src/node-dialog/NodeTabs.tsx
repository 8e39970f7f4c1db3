import type { UseQueryResult } from '@tanstack/react-query';
import type { Ref } from 'react';
import { problemOf } from '../api/problem';
import type { InspectedNode, WorkflowProblem } from '../graph/inspection';
import { portsOf } from '../graph/ports';
import { linksOf, StickyNote, type Workflow, type WorkflowNode } from '../graph/workflow';
import { FramedEditor, type EditorHooks } from '../package-editors/FramedEditor';
import { assigned, viewOf } from '../package-editors/view';
import type { Evaluator } from '../parameters/form';
import { scopeOf, type NodeDescription } from '../parameters/nodeDescription';
import { ParameterForm } from '../parameters/ParameterForm';
import { Loaded } from '../ui/States';
import { Tabs } from '../ui/Tabs';
import { HelpTab } from './HelpTab';
import { ParametersTab } from './ParametersTab';
import { settingProperties, settingsOf, withSettings } from './settings';
import { useTexts } from './texts';
import { UnknownNode } from './UnknownNode';
import type { Copy } from './useCopy';

export type Tab = 'parameters' | 'editor' | 'settings' | 'help';

interface Props {
  tab: Tab;
  onTab: (tab: Tab) => void;
  workflow: Workflow;
  copy: Copy;
  description: UseQueryResult<NodeDescription>;
  inspected: InspectedNode | undefined;
  problems: WorkflowProblem[];
  evaluator: Evaluator | undefined;
  hooks: Ref<EditorHooks>;
  readOnly: boolean;
}

/** The tabs that hold input stay mounted, so that what is half typed, and a package's script, live on. */
export function NodeTabs(props: Props) {
  const { tab, onTab, copy, description, readOnly } = props;
  const t = useTexts();
  const { data: known, error } = description;
  const tabs = (['parameters', 'editor', 'settings', 'help'] as const).filter(
    (one) =>
      ({ parameters: true, editor: known?.editorUrl, settings: copy.node.type !== StickyNote, help: known })[one],
  );
  return (
    <Tabs label={t('parts')} tabs={tabs.map((value) => ({ value, label: t(value) }))} value={tab} onChange={onTab}>
      <div className="node-dialog-tab stack" hidden={tab !== 'parameters'}>
        {error && [400, 404].includes(problemOf(error)?.status ?? 0) ? (
          <UnknownNode copy={copy} reason={error.message} readOnly={readOnly} />
        ) : (
          <Loaded query={description}>{(data) => <ParametersTab {...props} description={data} />}</Loaded>
        )}
      </div>
      {known?.editorUrl && (
        <div className="node-dialog-frame" hidden={tab !== 'editor'}>
          <PackageEditor {...props} known={known} editorUrl={known.editorUrl} />
        </div>
      )}
      <div className="node-dialog-tab" hidden={tab !== 'settings'}>
        <ParameterForm
          properties={settingProperties(t)}
          values={settingsOf(copy.node)}
          readOnly={readOnly}
          onChange={(settings) => copy.change((node) => withSettings(node, settings))}
        />
      </div>
      {known && tab === 'help' && <HelpTab node={copy.node} description={known} />}
    </Tabs>
  );
}

function PackageEditor(props: Props & { known: NodeDescription; editorUrl: string }) {
  const { workflow, copy, known, editorUrl, inspected = known, hooks, readOnly } = props;
  const { name, type } = copy.original;
  const links = linksOf(workflow);
  const into = links.filter(({ to }) => to === name).map((link) => ({ type: link.type, index: link.input }));
  const outOf = links.filter(({ from }) => from === name).map((link) => ({ type: link.type, index: link.output }));
  const ports = { inputs: portsOf(inspected.inputs, into), outputs: portsOf(inspected.outputs, outOf) };
  const view = (node: WorkflowNode) => viewOf(scopeOf(node, known), ports, readOnly);
  return (
    <FramedEditor
      ref={hooks}
      editorUrl={editorUrl}
      node={{ name, type, version: scopeOf(copy.node, known).version }}
      view={view(copy.node)}
      onSet={(path, value) =>
        view(copy.change((node) => ({ ...node, parameters: assigned(scopeOf(node, known), path, value) })))
      }
      onTouch={copy.touch}
    />
  );
}
