import { expect, test } from 'vitest';
import type { Workflow } from '../graph/workflow';
import { decode, readWorkflows, Unreadable } from './reading';
import { tidy } from './tidy';

const workflow = { name: 'Grüße 🙂, // and /* so */ on ,]', nodes: [], connections: {} };
const text = JSON.stringify(workflow, null, 2);
const utf32 = (of: string) => Buffer.from(Uint32Array.from(of, (letter) => letter.codePointAt(0) ?? 0).buffer);

test.each(['', '\uFEFF'])('every Unicode encoding reads alike with the mark %j', (mark) => {
  const utf16 = () => Buffer.from(mark + text, 'utf16le');
  const files = [Buffer.from(mark + text), utf16(), utf16().swap16(), utf32(mark + text), utf32(mark + text).swap32()];
  expect(files.flatMap((file) => readWorkflows(decode(file)))).toEqual(files.map(() => workflow));
});

test.each([
  ['a fence', `\`\`\`json\r\n${text}\r\n\`\`\`\r\n`],
  ['comments and a last comma', `// mine\n${text.slice(0, -1)}, /* "end" */ }`],
  ['a list', `[${text}]`],
  ['a page of the API', `{"data": [${text}], "nextCursor": null}`],
  [
    'a template',
    JSON.stringify({ workflow: { name: workflow.name, nodes: [1], workflow: { nodes: [], connections: {} } } }),
  ],
])('a workflow is found in %s', (_, saved) => {
  expect(readWorkflows(saved)).toEqual([workflow]);
});

test.each([
  ['empty', Buffer.from(' \n')],
  ['notUnicode', Buffer.from('{"name": "Grüße"}', 'latin1')],
  ['notJson', Buffer.from(text.slice(0, -5))],
  ['noWorkflow', Buffer.from('{"name": "package"}')],
  ['noWorkflow', Buffer.from('[]')],
] as const)('a file is refused as %s', (reason, file) => {
  expect(() => readWorkflows(decode(file))).toThrow(expect.objectContaining({ reason }) as Unreadable);
});

test('parts that are text, empty lists or bare fields get their proper shape', () => {
  const odd = {
    nodes: '[{"name": 1, "type": "x", "parameters": []}]',
    connections: { 1: { main: [null, [{ node: 1, index: '0' }]] } },
    pinData: { 1: [{ a: 2 }] },
    other: [],
  };
  expect(tidy(odd as unknown as Workflow)).toEqual({
    nodes: [{ name: '1', type: 'x', parameters: {} }],
    connections: { 1: { main: [null, [{ node: '1', index: 0 }]] } },
    pinData: { 1: [{ json: { a: 2 } }] },
    other: [],
  });
});
