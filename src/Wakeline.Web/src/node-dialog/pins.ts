import { isObject, type Json } from '../api/json';
import { entryOf, type Item, type Workflow } from '../graph/workflow';
import { fieldOf, objectOf } from '../parameters/values';

/** Old files pin the items' fields without the json around them. */
export function pinnedItemsOf({ pinData }: Workflow, name: string): Item[] | undefined {
  const pinned = entryOf(pinData, name) as Json | undefined;
  return pinned == null ? undefined : (itemsOf(pinned) ?? []);
}

/** The items that an object or a list of objects stands for, with or without json around each. */
export function itemsOf(value: Json): Item[] | undefined {
  const entries = Array.isArray(value) ? value : [value];
  if (!entries.every(isObject)) {
    return undefined;
  }

  return entries.every(isWrapped) ? (entries as unknown as Item[]) : entries.map((json) => ({ json }));
}

/** Only the fields, unless that would lose files or read back as something else. */
export function textOfItems(items: Item[]): string {
  const fields = items.map((item) => item.json);
  return JSON.stringify(items.some((item) => item.binary) || fields.every(isWrapped) ? items : fields, null, 2);
}

/** An output without its links, which are those of one run. */
export function pinnable(items: Item[]): Item[] {
  return items.map(({ json, binary }) => (binary ? { json, binary } : { json }));
}

function isWrapped(entry: Json): boolean {
  const isOfAnItem = (name: string) => ['json', 'binary', 'pairedItem', 'index', 'error'].includes(name);
  return isObject(fieldOf(entry, 'json')) && Object.keys(objectOf(entry)).every(isOfAnItem);
}
