import { isObject } from '../api/json';

/** An item's files. Pinned data is as its file had it, so there may be null in place of them or of a name. */
export function filesOf({ binary }: { binary?: unknown }) {
  const text = (value: unknown) => (typeof value === 'string' ? value : '');
  return Object.entries(isObject(binary) ? binary : {}).flatMap(([field, file]) =>
    isObject(file)
      ? [{ field, name: text(file['fileName']) || field, size: text(file['fileSize']), base64: text(file['data']) }]
      : [],
  );
}
