import { expect, test } from 'vitest';
import type { Draft } from './draft/draft';
import { formOf, withForm } from './settings';

test('only the settings that were changed are written', () => {
  const settings = { executionTimeout: -1, callerPolicy: 'workflowsFromSameOwner', timezone: 'UTC', unknown: 1 };
  const draft: Draft = { name: 'A', nodes: [], connections: {}, tags: [{ name: 'x, y' }], settings };
  expect(withForm(draft, formOf(draft))).toBe(draft);
  expect(withForm(draft, { ...formOf(draft), timezone: '', saveManualExecutions: 'false' })).toStrictEqual({
    ...draft,
    settings: { executionTimeout: -1, callerPolicy: 'workflowsFromSameOwner', unknown: 1, saveManualExecutions: false },
  });
});
