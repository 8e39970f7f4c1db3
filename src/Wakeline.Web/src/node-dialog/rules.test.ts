import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseJson, type JsonObject } from '../api/json';
import type { NodeRun } from '../graph/runs';
import type { Workflow } from '../graph/workflow';
import { batched } from './batched';
import { feedsOf } from './feeds';
import { itemsOf, textOfItems } from './pins';
import { settingsOf, withSettings } from './settings';

test('pinned items read back as they were shown, even with a field named json', () => {
  const fields = fc.dictionary(
    fc.constantFrom('json', 'binary', 'a'),
    fc.constantFrom<JsonObject | number>(1, {}, { json: {} }),
  );
  const holds = fc.property(fc.array(fields.map((json) => ({ json }))), (items) => {
    expect(itemsOf(parseJson(textOfItems(items)))).toEqual(items);
  });
  fc.assert(holds, { seed: 8 });
  expect(itemsOf([{}, 1])).toBeUndefined();
});

test('settings write only what has changed, and replace the old name for going on', () => {
  const node = { name: 'A', type: 'a', continueOnFail: true, executeOnce: false, retryOnFail: true };
  expect(settingsOf(node)['onError']).toBe('continueRegularOutput');
  expect(withSettings(node, settingsOf(node))).toBe(node);
  const changed = withSettings(node, { ...settingsOf(node), onError: 'stopWorkflow', retryOnFail: false, notes: 'n' });
  expect(changed).toEqual({ name: 'A', type: 'a', executeOnce: false, notes: 'n' });
});

test('a node is fed what its run was, or else what last came, and pinned data before both', () => {
  const ran = (n: number, source: NodeRun['source'] = []): NodeRun => ({
    ...{ startTime: 0, executionTime: 0, executionStatus: 'success', source },
    data: { main: [[{ json: { n } }]] },
  });
  const runData = { A: [ran(1), ran(2)], B: [ran(0, [{ previousNode: 'A', previousNodeRun: 0 }])] };
  const workflow: Workflow = {
    nodes: [],
    connections: { A: { main: [[{ node: 'B' }, { node: 'New' }]] }, Tool: { ai_tool: [[{ node: 'New' }]] } },
  };
  const fed = (name: string, pinData?: Workflow['pinData']) =>
    feedsOf({ ...workflow, pinData }, name, runData, 0)[0]?.items?.[0]?.json['n'];
  expect([fed('B'), fed('New'), fed('Tool'), fed('B', { A: [{ json: { n: 3 } }] })]).toEqual([1, 2, 2, 3]);
});

test('questions of one moment go together, and are stopped only when all have gone', async () => {
  const sent: [number[], boolean][] = [];
  const ask = batched<number, number>(2, (questions, signal) => {
    sent.push([questions, signal.aborted]);
    return Promise.resolve(questions.map((n) => n * 10));
  });
  const leaving = new AbortController();
  const answers = Promise.all([ask(1), ask(2, leaving.signal), ask(3, leaving.signal)]);
  leaving.abort();
  expect(await answers).toEqual([10, 20, 30]);
  expect(sent).toEqual([
    [[1, 2], false],
    [[3], true],
  ]);
});
