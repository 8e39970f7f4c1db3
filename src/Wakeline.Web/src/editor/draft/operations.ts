import { isSameJson } from '../../api/json';
import { Main } from '../../graph/ports';
import { idOf, linksOf, type Link } from '../../graph/workflow';
import { Key, namesIn, type Draft, type DraftNode } from './draft';
import { hasRepeatedNames, removeNodes } from './edits';
import { MaxOperations, renameInGraph, renamingOperations, type Operation } from './renaming';

const properties = ['name', 'description', 'settings', 'pinData'] as const;

/**
 * The patch that turns the saved version into the draft. Undefined if there is none, because it would be too long or
 * a file has oddities that operations cannot name. The draft must then be saved whole.
 */
export function operationsBetween(saved: Draft, draft: Draft): Operation[] | undefined {
  const [before, after] = [byKey(saved), byKey(draft)];
  const removed = saved.nodes.filter((node) => !after.has(node[Key])).map((node) => node.name);
  const added = draft.nodes.filter((node) => !before.has(node[Key]));
  const renames = new Map(
    saved.nodes.flatMap(({ name, [Key]: key }) => {
      const now = after.get(key)?.name ?? name;
      return now === name ? [] : [[name, now] as const];
    }),
  );

  // What the server has once it has deleted and renamed, but for the references that it has rewritten.
  const rest = removeNodes(saved, new Set(removed));
  const halfway = renameInGraph(rest, renames);
  const [cut, joined] = [linksOnlyIn(halfway, draft), linksOnlyIn(draft, halfway)];
  const changed = properties.filter((property) => !isSameJson(halfway[property], draft[property]));
  const operations = [
    ...removed.map((nodeId) => ({ type: 'deleteNode', nodeId })),
    ...renamingOperations(renames, namesIn(rest)),
    ...halfway.nodes.flatMap((node) => update(node, after.get(node[Key]) ?? node, renames.size > 0)),
    ...added.map((node) => ({ type: 'addNode', node })),
    ...cut.map((link) => ({ type: 'disconnect', ...endsOf(link) })),
    ...joined.map((link) => ({ type: 'connect', ...endsOf(link) })),
    ...changed.map((property) => ({ type: 'setWorkflowProperty', property, value: draft[property] ?? null })),
    ...tagsOnlyIn(saved, draft).map((tag) => ({ type: 'removeTag', tag })),
    ...tagsOnlyIn(draft, saved).map((tag) => ({ type: 'addTag', tag })),
  ];

  const names = namesIn(draft);
  const isPossible =
    operations.length <= MaxOperations &&
    areAddressable(saved, draft, added) &&
    [...added.map((node) => node.name), ...renames.values()].every(isProperName) &&
    [...cut, ...joined].every((link) => names.has(link.from) && names.has(link.to) && isProperType(link.type)) &&
    (!changed.includes('pinData') || Object.keys(draft.pinData ?? {}).every((name) => names.has(name)));
  return isPossible ? operations : undefined;
}

/** After a rename, parameters that could hold a reference are sent even if they look unchanged. */
function update(before: DraftNode, after: DraftNode, followsRenames: boolean): Operation[] {
  const [old, now] = [new Map(Object.entries(before)), new Map<string, unknown>(Object.entries(after))];
  const mayBeRewritten = followsRenames && /\$(?!json\b)/.test(JSON.stringify(before.parameters ?? {}));
  const updates = [...new Set([...old.keys(), ...now.keys()])]
    .filter((field) => !isSameJson(old.get(field), now.get(field)) || (field === 'parameters' && mayBeRewritten))
    .map((field) => [field, now.get(field) ?? null] as const);
  return updates.length > 0 ? [{ type: 'updateNode', nodeId: after.name, updates: Object.fromEntries(updates) }] : [];
}

/** Operations go by name here, but the server looks for an id first, and gives no id out twice. */
function areAddressable(saved: Draft, draft: Draft, added: DraftNode[]): boolean {
  const all = [...saved.nodes, ...draft.nodes];
  const holders = Map.groupBy(all, (node) => (node.id ? JSON.stringify(node.id).replace(/^"|"$/g, '') : undefined));
  const isOthers = (id: string, node: DraftNode) => holders.get(id)?.some((holder) => holder[Key] !== node[Key]);
  return (
    !hasRepeatedNames(saved) &&
    !all.some((node) => isOthers(node.name, node)) &&
    !added.some((node) => node.id && isOthers(node.id, node))
  );
}

function isProperName(name: string): boolean {
  return name.trim() !== '' && name.length <= 255 && !/\p{Cc}/u.test(name);
}

function isProperType(type: string): boolean {
  return type === Main || type.startsWith('ai_');
}

function endsOf({ type, from, output, to, input }: Link) {
  return { from: { nodeId: from, outputIndex: output, outputType: type }, to: { nodeId: to, inputIndex: input } };
}

function linksOnlyIn(one: Draft, other: Draft): Link[] {
  const known = new Set(linksOf(other).map(idOf));
  return [...new Map(linksOf(one).map((link) => [idOf(link), link])).values()].filter((link) => !known.has(idOf(link)));
}

function tagsOnlyIn(one: Draft, other: Draft): string[] {
  return one.tags.map((tag) => tag.name).filter((name) => !other.tags.some((tag) => tag.name === name));
}

function byKey(draft: Draft): Map<number, DraftNode> {
  return new Map(draft.nodes.map((node) => [node[Key], node]));
}
