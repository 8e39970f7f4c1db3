import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countAlong, nodeOfInterest, outcomeOf, type Progress } from './outcomes';
import { callsOf, inReadingOrder, place, type Step } from './steps';

function step(node: string, more: Partial<Step> = {}): Step {
  const usual = { startedAt: '', milliseconds: 2, failed: false, error: null, connection: 'main', calledBy: null };
  return { node, ...usual, inputs: [], outputs: [1], ...more };
}

const call = (node: string, calledBy: string) => step(node, { calledBy, connection: 'ai_tool' });

test('each run of an agent has its own calls, with those of the agents that it calls', () => {
  const steps = place([
    ...[step('Start'), call('Model', 'Agent'), step('Agent')],
    ...[call('Search', 'Helper'), call('Helper', 'Agent'), call('Model', 'Agent'), step('Agent')],
    call('Model', 'Agent'),
  ]);
  const indexes = (node: string, at: number) => callsOf(steps, node, steps[at]).map((one) => one.index);
  expect([indexes('Agent', 2), indexes('Agent', 6), indexes('Helper', 4)]).toEqual([[1], [3, 4, 5], [3]]);
  expect(inReadingOrder(steps).map((one) => one.index)).toEqual([0, 2, 1, 6, 3, 4, 5, 7]);
  expect([indexes('Agent', Infinity), indexes('Start', 0)]).toEqual([[7], []]);
});

test("a node's runs are numbered from 0, whatever it is called", () => {
  const names = fc.array(fc.constantFrom('a', 'constructor', '__proto__'));
  const areNumbered = fc.property(names, (nodes) => {
    const steps = place(nodes.map((node) => step(node)));
    for (const node of nodes) {
      const runs = steps.filter((one) => one.node === node);
      expect(runs.map((one) => one.run)).toEqual([...runs.keys()]);
    }
  });
  fc.assert(areNumbered, { seed: 1 });
});

test('a node that failed is told from one that the run went on after, and from one that was stopped', () => {
  const runs = [step('A', { failed: true })];
  const stateIn = (execution: Progress['execution']) =>
    outcomeOf({ execution, steps: runs, nextNode: null }, 'A', runs)?.state;
  expect(stateIn({ status: 'error', failedNode: 'A' })).toBe('failed');
  expect(stateIn({ status: 'success', failedNode: null })).toBe('recovered');
  expect(stateIn({ status: 'canceled', failedNode: 'A' })).toBe('stopped');
});

test('a run that has ended well opens at its last node, and not at a call', () => {
  const execution = { status: 'success', failedNode: null } as const;
  expect(nodeOfInterest({ execution, steps: [step('A'), call('Model', 'B')], nextNode: null })).toBe('A');
});

test('a connection counts the items of its own output over all runs, or its calls', () => {
  const branches = [step('If', { outputs: [0, 2] }), step('If', { outputs: [0, 2] })];
  const tool = [call('Tool', 'Agent')];
  const link = { type: 'main', from: 'If', output: 1, to: 'Agent', input: 0 };
  expect([countAlong(link, branches), countAlong({ ...link, output: 0 }, branches)]).toEqual([4, 0]);
  expect(countAlong({ ...link, type: 'ai_tool' }, tool)).toBe(1);
});
