import { Main, portsOf } from '../../graph/ports';
import { linkTo, socketsAt, type Offer, type Spot } from '../draft/adding';

const shelves = [
  'trigger',
  'flow',
  'data',
  'network',
  'files',
  'agents',
  'models',
  'memories',
  'tools',
  'parsers',
] as const;

export type Shelf = (typeof shelves)[number];

const byOutput: Record<string, Shelf | undefined> = {
  ai_languageModel: 'models',
  ai_memory: 'memories',
  ai_tool: 'tools',
  ai_outputParser: 'parsers',
};

/** What fits a spot, shelf by shelf. With words to look for, the best matches come first. */
export function findOffers(offers: Offer[], spot: Spot, words: string): [Shelf | 'found', Offer[]][] {
  const fitting = offers
    .filter((offer) => socketsAt(spot).every((socket) => linkTo(socket, '', offer.ports)))
    .sort((one, other) => one.name.localeCompare(other.name));
  const wanted = plain(words).trim();
  const found = fitting
    .filter((offer) => rankOf(offer, wanted) >= 0)
    .sort((a, b) => rankOf(a, wanted) - rankOf(b, wanted));
  const all: [Shelf | 'found', Offer[]][] =
    wanted === ''
      ? shelves.map((shelf) => [shelf, fitting.filter((offer) => shelfOf(offer) === shelf)])
      : [['found', found]];
  return all.filter(([, onShelf]) => onShelf.length > 0);
}

function shelfOf({ ports, described }: Offer): Shelf {
  return byOutput[portsOf(ports.outputs, [])[0]?.type ?? Main] ?? described.group[0] ?? 'data';
}

/** Lower is better, and -1 is no match. The type counts too, since people know "set" and "splitInBatches". */
function rankOf({ name, type, described }: Offer, wanted: string): number {
  const [title, shortType] = [plain(name), plain(type.replace(/.*\./, ''))];
  const hasAll = (text: string) => wanted.split(/\s+/).every((word) => text.includes(word));
  return [
    title === wanted || shortType === wanted,
    title.startsWith(wanted),
    hasAll(title),
    hasAll(`${title} ${shortType}`),
    hasAll(`${title} ${shortType} ${plain(described.description ?? '')}`),
  ].indexOf(true);
}

function plain(text: string): string {
  return text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();
}
