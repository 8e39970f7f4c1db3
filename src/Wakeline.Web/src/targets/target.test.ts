import fc from 'fast-check';
import { expect, test } from 'vitest';
import { draftOf, isRepeated, targetOf, type Header, type Target } from './target';

test('a target comes through the form as it went in', () => {
  const headers = fc.dictionary(fc.stringMatching(/^[\w-]+$/), fc.string());
  const targets = fc.oneof(
    fc.constantFrom<Target | null>(null, { type: 'curl' }),
    fc.record({ type: fc.constant('workflow'), workflowId: fc.string() }),
    fc.record({ type: fc.constant('channel'), channel: fc.string(), eventType: fc.string({ minLength: 1 }) }),
    fc.record({ type: fc.constant('webhook'), url: fc.webUrl(), headers, awaitCallback: fc.boolean() }),
  );
  const isKept = fc.property(targets, (target) => {
    expect(targetOf(draftOf(target))).toEqual(target);
  });
  fc.assert(isKept, { seed: 1 });
});

test('only the fields of the chosen kind are sent, and no blank header', () => {
  const draft = { ...draftOf({ type: 'workflow', workflowId: 'a' }), url: 'u', headers: [['', '']] as Header[] };
  expect(targetOf(draft)).toEqual({ type: 'workflow', workflowId: 'a' });
  expect(targetOf({ ...draft, type: 'webhook' })).toEqual({
    type: 'webhook',
    url: 'u',
    headers: {},
    awaitCallback: false,
  });
});

test('a header is repeated whatever its case, but blank rows are not', () => {
  const headers = ['Token', '', '', ' token'].map((name): Header => [name, '']);
  expect(headers.map((_, index) => isRepeated(headers, index))).toEqual([false, false, false, true]);
});
