import { expect, test } from 'vitest';
import { filesOf } from './files';

test('what is no file is passed over, and a file without a name has that of its field', () => {
  expect(filesOf({ binary: null })).toEqual([]);
  expect(filesOf({ binary: { gone: null, scan: { data: 'aGk=', fileName: null, fileSize: '2 B' } } })).toEqual([
    { field: 'scan', name: 'scan', size: '2 B', base64: 'aGk=' },
  ]);
});
