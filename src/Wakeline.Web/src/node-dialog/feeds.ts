import { Main } from '../graph/ports';
import { outputsOf, runsOf, type RunData } from '../graph/runs';
import { linksOf, runnerOf, type Item, type Link, type Workflow } from '../graph/workflow';
import { pinnedItemsOf } from './pins';

/** What comes to a node by one connection. */
export interface Feed extends Link {
  /** Undefined if the node before has neither run nor pinned data. */
  items: Item[] | undefined;
  isPinned: boolean;
}

/**
 * What a node was given in one of its runs, or would be given by what the nodes before it last gave. Pinned data goes
 * first, and a sub-node sees what the node that it serves does, as in the preview of expressions.
 */
export function feedsOf(workflow: Workflow, name: string, runData: RunData, run: number): Feed[] {
  const links = linksOf(workflow);
  const root = runnerOf(workflow, name);
  const sources = runsOf(runData, root).at(root === name ? run : -1)?.source ?? [];
  const into = links.filter((link) => link.type === Main && link.to === root).toSorted((a, b) => a.input - b.input);
  const fed = into.filter(({ from, output, input }) => {
    const source = sources[input];
    return source?.previousNode === from && (source.previousNodeOutput ?? 0) === output;
  });
  return (fed.length > 0 && fed.length === sources.filter(Boolean).length ? fed : into).map((link) => {
    const isEnabled = !workflow.nodes.find((node) => node.name === link.from)?.disabled;
    const pinned = isEnabled ? pinnedItemsOf(workflow, link.from) : undefined;
    const runs = runsOf(runData, link.from).map((one) => outputsOf(one)[link.output] ?? []);
    const given = fed.includes(link)
      ? runs[sources[link.input]?.previousNodeRun ?? 0]
      : (runs.findLast((items) => items.length > 0) ?? runs[0]);
    return { ...link, items: pinned ? (link.output === 0 ? pinned : []) : given, isPinned: pinned !== undefined };
  });
}
