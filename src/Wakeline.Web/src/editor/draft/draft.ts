import type { Workflow, WorkflowNode } from '../../graph/workflow';
import type { Tag } from '../../workflows/stored';

/** What a node is known by in the editor, since names change and ids may be missing or repeated. JSON leaves it out. */
export const Key = Symbol('key');

export interface DraftNode extends WorkflowNode {
  [Key]: number;
}

/** A workflow at one moment of editing. It is never changed in place, so undoing is going back to an earlier one. */
export interface Draft extends Workflow {
  name: string;
  description?: string | null;
  nodes: DraftNode[];
  tags: Tag[];
}

let lastKey = 0;

export function withNewKey(node: WorkflowNode): DraftNode {
  return { ...node, [Key]: ++lastKey };
}

/** A version from the server. Its nodes are the earlier draft's that have their id, or else their name. */
export function draftOf(workflow: Workflow & Pick<Draft, 'name' | 'tags'>, earlier?: Draft): Draft {
  const [unclaimed, keys] = [new Set(earlier?.nodes), new Map<WorkflowNode, number>()];
  for (const field of ['id', 'name'] as const) {
    const before = Map.groupBy(unclaimed, (node) => node[field]);
    const now = Map.groupBy(
      workflow.nodes.filter((node) => !keys.has(node)),
      (node) => node[field],
    );
    for (const [value, [node, ...rivals]] of now) {
      const [same, ...others] = before.get(value) ?? [];
      if (value && node && same && rivals.length + others.length === 0) {
        keys.set(node, same[Key]);
        unclaimed.delete(same);
      }
    }
  }

  return { ...workflow, nodes: workflow.nodes.map((node) => ({ ...node, [Key]: keys.get(node) ?? ++lastKey })) };
}

export function nodeByKey(draft: Draft, key: number | undefined): DraftNode | undefined {
  return draft.nodes.find((node) => node[Key] === key);
}

export function nodeByName(draft: Draft, name: string): DraftNode | undefined {
  return draft.nodes.find((node) => node.name === name);
}

export function namesIn({ nodes }: Workflow): Set<string> {
  return new Set(nodes.map((node) => node.name));
}

/** Takes the wanted name or, if another has it, that name with the first free number. */
export function claimName(wanted: string, taken: Set<string>): string {
  const stem = wanted.replace(/(?<=[\p{L})])\d+$/u, '').replace(/\d$/, '$& ');
  let name = wanted;
  for (let number = 1; taken.has(name); number++) {
    name = `${stem}${number}`;
  }

  taken.add(name);
  return name;
}
