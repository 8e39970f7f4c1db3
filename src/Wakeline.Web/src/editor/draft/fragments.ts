import { entryOf, linksOf, positionOf, StickyNote, type Workflow } from '../../graph/workflow';
import { newId, withOwnWebhook } from '../../workflows/copies';
import { areClose, type Point } from './adding';
import { claimName, draftOf, namesIn, type Draft } from './draft';
import { addNodes, connect, pin, removeNodes, repair } from './edits';
import { rename, type Patcher } from './renaming';

/** Some nodes with what is between them, in the form that n8n puts on the clipboard. */
export function fragmentOf(draft: Draft, names: ReadonlySet<string>): Workflow {
  const others = new Set([...namesIn(draft)].filter((name) => !names.has(name)));
  const { nodes, connections, pinData } = removeNodes(draft, others);
  return { nodes, connections, pinData: pinData ?? {} };
}

/** Adds copies, whose references to each other follow their new names. Their top left corner goes to a place. */
export async function paste(draft: Draft, fragment: Workflow, at: Point, patch: Patcher) {
  const given = repair(draftOf({ ...fragment, name: '', tags: [] }));
  const existing = namesIn(draft);
  const taken = new Set([...existing, ...namesIn(given)]);
  const repeated = given.nodes.map((node) => node.name).filter((name) => existing.has(name));
  const copy = await rename(given, new Map(repeated.map((name) => [name, claimName(name, taken)])), patch);

  const corner = cornerOf(copy);
  const nodes = copy.nodes.map((node) => {
    const { x, y } = positionOf(node);
    const position: [number, number] = [x - corner.x + at.x, y - corner.y + at.y];
    return { ...withOwnWebhook(node), id: newId(), position, parameters: node.parameters ?? {} };
  });
  const connected = linksOf(copy).reduce(connect, addNodes(draft, nodes));
  return nodes.reduce((all, { name }) => pin(all, name, entryOf(copy.pinData, name)), connected);
}

/** The first place at or below a point where a fragment's nodes cover none of the draft's. */
export function placeBelow(draft: Draft, fragment: Workflow, from = cornerOf(fragment)): Point {
  const placesIn = ({ nodes }: Workflow) => nodes.filter((node) => node.type !== StickyNote).map(positionOf);
  const [corner, taken, own] = [cornerOf(fragment), placesIn(draft), placesIn(fragment)];
  const isCovering = (at: Point) =>
    own.some(({ x, y }) => taken.some((other) => areClose(other, { x: x - corner.x + at.x, y: y - corner.y + at.y })));
  const place = { x: from.x, y: own.length === 0 ? from.y + 40 : from.y };
  while (isCovering(place)) {
    place.y += 160;
  }

  return place;
}

function cornerOf({ nodes }: Workflow): Point {
  const positions = nodes.map(positionOf);
  return { x: Math.min(...positions.map(({ x }) => x)), y: Math.min(...positions.map(({ y }) => y)) };
}
