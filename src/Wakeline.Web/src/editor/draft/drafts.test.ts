import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { copyJson, parseJson } from '../../api/json';
import { idOf, linksOf, type Workflow } from '../../graph/workflow';
import { changesBetween } from './changes';
import { claimName, draftOf, Key, namesIn, nodeByName, withNewKey, type Draft } from './draft';
import { addNodes, changeNode, connect, disconnect, hasLooseEnds, hasRepeatedNames, pin, repair } from './edits';
import { fragmentOf, paste } from './fragments';
import { merge } from './merging';
import { operationsBetween } from './operations';
import { rename, type Patcher } from './renaming';
import { cutOut } from './wiring';

// The .NET test that runs these names a server, whose patch engine is what drafts must agree with.
const { WAKELINE_TEST_URL: server, WAKELINE_TEST_KEY: key = '' } = process.env;
const seeded = { seed: 8, numRuns: 40 };

const patch: Patcher = async (workflow, ops) => {
  const request = {
    method: 'POST',
    headers: { Authorization: `Bearer ${key}` },
    body: JSON.stringify({ workflow, ops }),
  };
  const reply = await fetch(new URL('api/v1/inspections', server), request);
  const text = await reply.text();
  expect(reply.status, text).toBe(200);
  return (parseJson(text) as unknown as { workflow: Workflow }).workflow;
};

const names = ['A', 'B', 'C', 'D', "it's", 'a.b', '__proto__', 'constructor', '7'];
const reference = (name: string) => `={{ $(${JSON.stringify(name)}).item }}`;
const link = (from: string, to: string) => ({ type: 'main', from, output: 0, to, input: 0 });
const nodeOf = (name: string, parameters = {}) => withNewKey({ name, type: 'x', position: [0, 0], parameters });
const chain = (...all: string[]) =>
  all
    .slice(1)
    .map((name, index) => link(all[index] ?? '', name))
    .reduce(connect, {
      name: 'Test',
      tags: [],
      settings: {},
      connections: {},
      nodes: all.map((name) => nodeOf(name)),
    });
const set = (draft: Draft, name: string, parameters: object) =>
  changeNode(draft, nodeByName(draft, name)?.[Key], (node) => ({
    ...node,
    parameters: { ...node.parameters, ...parameters },
  }));

const kinds = [
  'add',
  'add',
  'remove',
  'rename',
  'swap',
  'refer',
  'disable',
  'join',
  'join',
  'cut',
  'pin',
  'paste',
  'set',
] as const;
const steps = fc.array(
  fc.record({ kind: fc.constantFrom(...kinds), one: fc.nat(9), other: fc.nat(9), name: fc.constantFrom(...names) }),
  { maxLength: 8, size: 'max' },
);
type Steps = typeof steps extends fc.Arbitrary<infer All> ? All : never;

async function take(draft: Draft, { kind, one, other, name }: Steps[number]): Promise<Draft> {
  const [node, partner] = [one, other].map((index) => draft.nodes[index % draft.nodes.length]);
  const free = claimName(name, namesIn(draft));
  if (kind === 'add' || !node || !partner) {
    return addNodes(draft, [{ ...nodeOf(free), ...(one % 2 ? { id: crypto.randomUUID() } : {}) }]);
  }

  const joint = { ...link(node.name, partner.name), output: one % 3, type: other % 4 ? 'main' : 'ai_tool' };
  return {
    remove: () => cutOut(draft, new Set([node.name])),
    rename: () => rename(draft, new Map([[node.name, free]]), patch),
    swap: () =>
      rename(
        draft,
        new Map([
          [node.name, partner.name],
          [partner.name, node.name],
        ]),
        patch,
      ),
    refer: () => set(draft, node.name, { value: reference(other % 2 ? name : partner.name) }),
    disable: () =>
      changeNode(draft, node[Key], ({ disabled, ...rest }) => (disabled ? rest : { ...rest, disabled: true })),
    join: () => connect(draft, joint),
    cut: () => disconnect(draft, linksOf(draft)[one] ?? joint),
    pin: () =>
      pin(draft, node.name, other % 3 ? [{ json: { n: parseJson(`1234567890123456789${other}`) } }] : undefined),
    paste: () => paste(draft, fragmentOf(draft, new Set([node.name, partner.name])), { x: 1, y: 2 }, patch),
    set: () => ({ ...draft, name, settings: { ...draft.settings, [`s${one % 2}`]: other } }),
  }[kind]();
}

function edit(draft: Draft, all: Steps): Promise<Draft> {
  return all.reduce(async (before, step) => take(await before, step), Promise.resolve(draft));
}

function essenceOf(workflow: Workflow): string[] {
  const sorted = (entries: object) => JSON.stringify(Object.entries(entries).sort(([a], [b]) => a.localeCompare(b)));
  const nodes = workflow.nodes.map((node) => sorted({ ...node, parameters: sorted(node.parameters ?? {}) }));
  const rest = [workflow.name ?? '', sorted(workflow.settings ?? {}), sorted(workflow.pinData ?? {})];
  return [...nodes.sort(), ...linksOf(workflow).map(idOf).sort(), ...rest];
}

describe.skipIf(!server)('with the patch engine', { timeout: 100_000 }, () => {
  const start = set(chain('A', 'B', 'C'), 'C', { value: reference('A') });

  test('the operations turn the saved version into the draft', async () => {
    const holds = fc.asyncProperty(steps, steps, async (earlier, later) => {
      const saved = await edit(start, earlier);
      const draft = await edit(saved, later);
      for (const [from, to] of [
        [saved, draft],
        [draft, saved],
      ] as const) {
        const operations = operationsBetween(from, to);
        expect(operations).toBeDefined();
        expect(essenceOf(await patch(from, operations ?? []))).toEqual(essenceOf(to));
      }
    });
    await fc.assert(holds, seeded);
  });

  test('a merge is sound, and with one side unchanged it is the other side', async () => {
    const holds = fc.asyncProperty(steps, steps, fc.boolean(), async (my, their, insists) => {
      const [base, mine, theirs] = [start, await edit(start, my), await edit(start, their)];
      const { clashes } = await merge({ base, mine, theirs }, new Set(), patch);
      const { merged } = await merge(
        { base, mine, theirs },
        new Set(insists ? clashes.map(({ id }) => id) : []),
        patch,
      );
      expect([hasRepeatedNames(merged), hasLooseEnds(merged)]).toEqual([false, false]);

      const added = [...mine.nodes, ...theirs.nodes]
        .map((node) => node[Key])
        .filter((one) => !base.nodes.some((node) => node[Key] === one));
      expect(merged.nodes.map((node) => node[Key])).toEqual(expect.arrayContaining(added));
      expect(essenceOf((await merge({ base, mine, theirs: base }, new Set(), patch)).merged)).toEqual(essenceOf(mine));
      expect(essenceOf((await merge({ base, mine: base, theirs }, new Set(), patch)).merged)).toEqual(
        essenceOf(theirs),
      );
    });
    await fc.assert(holds, { ...seeded, numRuns: seeded.numRuns / 2 });
  });

  test('my new reference follows their rename, and their new node keeps the name that we both chose', async () => {
    const mine = set(addNodes(start, [nodeOf('D', { value: reference('A') })]), 'B', { value: reference('D') });
    const theirs = addNodes(await rename(start, new Map([['A', 'Z']]), patch), [nodeOf('D')]);
    const { merged, clashes } = await merge({ base: start, mine, theirs }, new Set(), patch);
    expect(clashes).toEqual([]);
    expect(merged.nodes.map((node) => [node.name, node.parameters?.['value']])).toEqual([
      ['Z', undefined],
      ['B', reference('D1')],
      ['C', reference('Z')],
      ['D', undefined],
      ['D1', reference('Z')],
    ]);
  });

  test('pasted nodes refer to each other by their new names', async () => {
    const pasted = await paste(start, fragmentOf(start, new Set(['A', 'C'])), { x: 0, y: 0 }, patch);
    expect(['C', 'C1'].map((name) => nodeByName(pasted, name)?.parameters?.['value'])).toEqual([
      reference('A'),
      reference('A1'),
    ]);
  });
});

describe('merging', () => {
  const base = chain('A', 'B', 'C');

  async function outcomes(mine: Draft, theirs: Draft) {
    const { merged, clashes } = await merge({ base, mine, theirs }, new Set(), patch);
    const insisted = await merge({ base, mine, theirs }, new Set(clashes.map(({ id }) => id)), patch);
    return [clashes.length, essenceOf(merged), essenceOf(insisted.merged)];
  }

  test('of one node, only a parameter that both have changed clashes', async () => {
    const both = (x: number) => essenceOf(set(base, 'B', { x, y: 1, z: 2 }));
    expect(await outcomes(set(base, 'B', { x: 1, y: 1 }), set(base, 'B', { x: 2, z: 2 }))).toEqual([
      1,
      both(2),
      both(1),
    ]);
  });

  test('a removal clashes with work on the node, and a node that stays keeps its connections', async () => {
    const [removed, changed] = [cutOut(base, new Set(['B'])), set(base, 'B', { x: 1 })];
    expect(await outcomes(removed, changed)).toEqual([1, essenceOf(changed), essenceOf(removed)]);
    expect(await outcomes(changed, removed)).toEqual([1, essenceOf(removed), essenceOf(changed)]);
  });
});

test('a version from the server is matched by id first, and else by name', () => {
  const before = addNodes(chain('A'), [{ ...nodeOf('B'), id: 'b' }]);
  const after = copyJson({ ...before, nodes: before.nodes.map((node) => (node.id ? { ...node, name: 'Z' } : node)) });
  expect(changesBetween(before, draftOf(after, before))).toMatchObject([{ name: 'name', before: 'B', after: 'Z' }]);
});

test.each<[string, Draft, (saved: Draft) => Draft]>([
  [
    'a change of over 1,000 operations',
    chain('A'),
    (saved) =>
      addNodes(
        saved,
        Array.from({ length: 1001 }, (_, n) => nodeOf(`N${n}`)),
      ),
  ],
  ['repeated names', addNodes(chain('A'), [nodeOf('A')]), repair],
  ['a connection to no node', connect(chain('A'), link('A', 'Gone')), repair],
  ['data pinned to no node', pin(chain('A'), 'Gone', []), (saved) => pin(saved, 'A', [])],
  [
    "a name that is another's id",
    addNodes(chain('A'), [{ ...nodeOf('B'), id: 'A' }]),
    (saved) => set(saved, 'A', { x: 1 }),
  ],
])('there is no patch for %s', (_, saved, change) => {
  expect(operationsBetween(saved, change(saved))).toBeUndefined();
});

test('removing nodes from a chain joins their neighbours', () => {
  expect(linksOf(cutOut(chain('A', 'B', 'C', 'D'), new Set(['B', 'C'])))).toEqual([link('A', 'D')]);
});
