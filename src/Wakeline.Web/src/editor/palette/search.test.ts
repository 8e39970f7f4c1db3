import { expect, test } from 'vitest';
import type { NodeType } from '../../graph/nodeTypes';
import type { Offer, Spot } from '../draft/adding';
import { findOffers } from './search';

const offers = [
  offer('webhook', 'Webhook', [], ['main']),
  offer('dataset', 'Compare Datasets', ['main'], ['main']),
  offer('set', 'Édit Fields', ['main'], ['main']),
  offer('stop', 'Stop', ['main'], []),
  offer('model', 'Model', [], ['ai_languageModel']),
];
const at = (side: 'input' | 'output', type: string) => ({ socket: { node: 'A', side, port: { type, index: 0 } } });

function offer(type: string, name: string, inputs: string[], outputs: string[]): Offer {
  return { type: `x.${type}`, name, ports: { inputs, outputs }, described: { group: ['data'] } as NodeType };
}

test.each<[Spot, string, string]>([
  [at('output', 'main'), '', 'Compare Datasets, Édit Fields, Stop'],
  [at('input', 'ai_languageModel'), '', 'Model'],
  [{ link: { type: 'main', from: 'A', output: 0, to: 'B', input: 0 } }, '', 'Compare Datasets, Édit Fields'],
  [{}, ' SET', 'Édit Fields, Compare Datasets'],
  [{}, 'fields edit', 'Édit Fields'],
])('at %j, %j finds %s', (spot, words, expected) => {
  const found = findOffers(offers, spot, words).flatMap(([, onShelf]) => onShelf.map(({ name }) => name));
  expect(found.join(', ')).toBe(expected);
});
