import { isSameJson, withField } from '../../api/json';
import type { Item } from '../../graph/workflow';
import { changesBetween, isMove, type Change } from './changes';
import { claimName, Key, namesIn, nodeByKey, type Draft } from './draft';
import { addNodes, changeNode, connect, disconnect, pin, removeNodes } from './edits';
import { rename, type Patcher } from './renaming';
import { reachedFrom } from './wiring';

/** Two drafts, and the version that both began with. */
export interface Fork {
  base: Draft;
  mine: Draft;
  theirs: Draft;
}

/** Changes that cannot both stand: to the same thing, or to a node that the other side has removed. */
export interface Clash {
  id: string;
  mine: Change;
  theirs: Change;
}

/**
 * Applies my changes to their version. Where the two clash theirs stands, unless the clash's id is among those in
 * which I insist.
 */
export async function merge(fork: Fork, insisted: ReadonlySet<string>, patch: Patcher) {
  // With the same names in all three, each side's new references follow the other side's renames.
  const nameClashes = clashesIn(fork).filter(({ mine, theirs }) => isRename(mine) && isRename(theirs));
  const names = agreeOnNames(
    fork,
    new Set(nameClashes.filter(({ id }) => insisted.has(id)).map(({ mine }) => mine.keys[0])),
  );
  const align = (draft: Draft) => rename(draft, renamesFor(draft, names), patch);
  const [base, mine, theirs] = await Promise.all([align(fork.base), align(fork.mine), align(fork.theirs)]);

  const clashes = clashesIn({ base, mine, theirs });
  const [won, lost] = [clashes.filter(({ id }) => insisted.has(id)), clashes.filter(({ id }) => !insisted.has(id))];
  const spared = lost.filter((clash) => clash.mine.kind === 'node').flatMap((clash) => clash.mine.keys);
  const revived = won.filter((clash) => clash.theirs.kind === 'node').flatMap((clash) => clash.theirs.keys);
  const withoutRevived = removeNodes(mine, new Set(revived.map((key) => nodeByKey(mine, key)?.name ?? '')));
  const changes = [...changesBetween(withoutRevived, mine), ...changesBetween(base, mine)]
    .filter((change) => !lost.some(({ id }) => id === change.id) && !change.keys.some((key) => spared.includes(key)))
    .filter((change) => !bypasses(change, spared, base))
    .toSorted((one, other) => rankOf(one) - rankOf(other));
  const undone = changesBetween(base, theirs)
    .filter((change) => bypasses(change, revived, base))
    .map((change) => ({ ...change, after: undefined }));
  const merged = [...undone, ...changes].reduce((draft, change) => apply(draft, change, mine), theirs);
  return { merged, clashes: [...nameClashes, ...clashes] };
}

function clashesIn({ base, mine, theirs }: Fork): Clash[] {
  const [myChanges, theirChanges] = [changesBetween(base, mine), changesBetween(base, theirs)];
  const theirsById = new Map(theirChanges.map((change) => [change.id, change]));
  const overSame = myChanges.flatMap((change) => {
    const other = theirsById.get(change.id);
    const isOfBoth = change.keys.every((key) => nodeByKey(mine, key) && nodeByKey(theirs, key));
    const clashes = other && isOfBoth && !isMove(change) && !isSameJson(change.after, other.after);
    return clashes ? [{ id: change.id, mine: change, theirs: other }] : [];
  });
  return [
    ...overSame,
    ...removedInUse(myChanges, theirChanges).map(([mine, theirs]) => ({ id: mine.id, mine, theirs })),
    ...removedInUse(theirChanges, myChanges).map(([theirs, mine]) => ({ id: theirs.id, mine, theirs })),
  ];
}

/** Each removal of a node that the other side has worked on, with the first sign of that work. */
function removedInUse(changes: Change[], others: Change[]): [Change, Change][] {
  const work = others.filter(
    (change) => !isMove(change) && (change.after !== undefined || change.kind === 'parameter'),
  );
  return changes
    .filter((change) => change.kind === 'node' && change.after === undefined)
    .flatMap((removal) => {
      const use = work.find((change) => change.keys.some((key) => removal.keys.includes(key)));
      return use ? [[removal, use]] : [];
    });
}

/** By key, the names of the nodes that neither side has removed. Where two want one name, theirs keeps it. */
function agreeOnNames({ base, mine, theirs }: Fork, insisted: Set<number | undefined>): Map<number, string> {
  const namesOf = (draft: Draft) => new Map(draft.nodes.map((node) => [node[Key], node.name]));
  const [old, my, their] = [namesOf(base), namesOf(mine), namesOf(theirs)];
  const isKept = (key: number) => !old.has(key) || (my.has(key) && their.has(key));
  const isMine = (key: number) =>
    my.get(key) !== old.get(key) && (their.get(key) === old.get(key) || insisted.has(key));
  const wishes = [...[...their].filter(([key]) => !isMine(key)), ...[...my].filter(([key]) => isMine(key))];
  const taken = new Set<string>();
  return new Map(wishes.filter(([key]) => isKept(key)).map(([key, name]) => [key, claimName(name, taken)]));
}

/** A node that the other side has removed keeps its name, unless it is in the way. */
function renamesFor({ nodes }: Draft, names: Map<number, string>): Map<string, string> {
  const taken = new Set(nodes.flatMap((node) => names.get(node[Key]) ?? []));
  const renames = nodes.map((node) => [node.name, names.get(node[Key]) ?? claimName(node.name, taken)] as const);
  return new Map(renames.filter(([from, to]) => from !== to));
}

/** A change to a node that is gone is passed over. */
function apply(draft: Draft, { kind, name, keys: [key, otherKey], link, after }: Change, mine: Draft): Draft {
  const [node, other, myNode] = [nodeByKey(draft, key), nodeByKey(draft, otherKey), nodeByKey(mine, key)];
  switch (kind) {
    case 'node':
      return myNode
        ? addNodes(draft, node ? [] : [{ ...myNode, name: claimName(myNode.name, namesIn(draft)) }])
        : removeNodes(draft, new Set(node ? [node.name] : []));
    case 'field':
      return name === 'name' ? draft : changeNode(draft, key, (old) => withField(old, name, after));
    case 'parameter':
      return changeNode(draft, key, (old) => ({ ...old, parameters: withField(old.parameters ?? {}, name, after) }));
    case 'pin':
      return node ? pin(draft, node.name, after as Item[] | undefined) : draft;
    case 'link':
      return link && node && other
        ? (after ? connect : disconnect)(draft, { ...link, from: node.name, to: other.name })
        : draft;
    case 'property':
      return withField(draft, name, after);
    case 'setting':
      return { ...draft, settings: withField(draft.settings ?? {}, name, after) };
    case 'tag':
      return { ...draft, tags: [...draft.tags.filter((tag) => tag.name !== name), ...(after ? [{ name }] : [])] };
  }
}

/** Deleting a node joins its neighbours. If the node stays after all, that would run what follows twice. */
function bypasses({ link, after }: Change, staying: number[], base: Draft): boolean {
  const passes = (name: string) =>
    link && reachedFrom(base, name, 'from').has(link.from) && reachedFrom(base, name, 'to').has(link.to);
  return after !== undefined && staying.some((key) => passes(nodeByKey(base, key)?.name ?? ''));
}

/** Removals free names for additions, and those come before whatever is about them. */
function rankOf({ kind, after }: Change): number {
  return kind === 'node' ? Number(after !== undefined) : 2;
}

function isRename({ kind, name }: Change): boolean {
  return kind === 'field' && name === 'name';
}
