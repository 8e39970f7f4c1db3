import type { NodeTypes } from '../../graph/nodeTypes';
import { Main } from '../../graph/ports';
import { entryOf, linksOf, type Workflow } from '../../graph/workflow';
import { reachedFrom } from '../draft/wiring';

/** A node at which a test can begin. */
export interface Start {
  name: string;
  isPinned: boolean;
  /** What its caller would send, if a run makes little sense without that. */
  example?: object;
}

/** The enabled triggers and pinned first nodes that lead anywhere, or to the last node if one is given. */
export function startsOf(workflow: Workflow, types: NodeTypes, lastNode?: string): Start[] {
  const links = linksOf(workflow);
  const leading = lastNode === undefined ? undefined : reachedFrom(workflow, lastNode, 'from');
  const starts = workflow.nodes.flatMap(({ name, type, disabled }) => {
    const described = types.find(type);
    const isPinned = Boolean(entryOf(workflow.pinData, name));
    const isFirst = !links.some((link) => (link.type === Main ? link.to : link.from) === name);
    const canStart = !disabled && (described?.group.includes('trigger') || (isPinned && isFirst));
    const example = described?.hasWebhook ? exampleFor(type) : undefined;
    return canStart && leading?.has(name) !== false ? [{ name, isPinned, example }] : [];
  });
  const connected = starts.filter(({ name }) => links.some((link) => link.from === name));
  return connected.length > 0 ? connected : starts;
}

function exampleFor(type: string): object {
  if (type.endsWith('.chatTrigger')) {
    return { chatInput: '' };
  }

  return type.endsWith('.webhook') ? { headers: {}, params: {}, query: {}, body: {} } : {};
}
