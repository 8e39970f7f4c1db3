import { previewOf } from '../../data/preview';

const Lead = 30;

/** Two values as short texts. Long ones, such as code, begin just before the first place where they differ. */
export function excerptsOf(before: unknown, after: unknown): [string, string] {
  const [old, now] = [previewOf(before, Infinity), previewOf(after, Infinity)];
  let same = 0;
  while (same < old.length && old[same] === now[same]) {
    same++;
  }

  const cut = (text: string) => (same > 2 * Lead ? `…${text.slice(same - Lead).toWellFormed()}` : text);
  return [previewOf(cut(old), 240), previewOf(cut(now), 240)];
}
