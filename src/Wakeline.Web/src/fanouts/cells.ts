import type { Standing } from '../channels/command';

/** The letters of the server's map, in the order in which states are listed. */
const standings: Record<string, Standing> = {
  c: 'completed',
  e: 'error',
  r: 'retrying',
  p: 'processing',
  s: 'sent',
  h: 'held',
  x: 'cancelled',
};

const MostHeight = 300;
const SmallestPitch = 11;
const LargestPitch = 26;

export type Counts = [standing: Standing, count: number][];

/** A grid of square cells, each of which stands for a run of children. */
export interface Grid {
  /** Pixels from one cell to the next. */
  pitch: number;
  columns: number;
  rows: number;
  cells: number;
  childrenInCell: number;
}

/** The states that occur among these letters. */
export function countsOf(letters: string): Counts {
  const counts = new Map<string, number>();
  for (const letter of letters) {
    counts.set(letter, (counts.get(letter) ?? 0) + 1);
  }

  return Object.entries(standings)
    .map(([letter, standing]): Counts[number] => [standing, counts.get(letter) ?? 0])
    .filter(([, count]) => count > 0);
}

/** Cells shrink until all children fit. Past the smallest that can be aimed at, children share them. */
export function gridOf(children: number, width: number): Grid {
  const columnsAt = (pitch: number) => Math.max(Math.floor(width / pitch), 1);
  const roomAt = (pitch: number) => columnsAt(pitch) * Math.floor(MostHeight / pitch);
  let pitch = LargestPitch;
  while (pitch > SmallestPitch && roomAt(pitch) < children) {
    pitch--;
  }

  const childrenInCell = roundUp(children / roomAt(pitch));
  const [columns, cells] = [columnsAt(pitch), Math.ceil(children / childrenInCell)];
  return { pitch, columns, cells, rows: Math.ceil(cells / columns), childrenInCell };
}

export function lettersIn(cell: number, grid: Grid, letters: string): string {
  return letters.slice(cell * grid.childrenInCell, (cell + 1) * grid.childrenInCell);
}

export function cellAt(x: number, y: number, { pitch, columns, cells }: Grid): number | undefined {
  const [column, row] = [Math.floor(x / pitch), Math.floor(y / pitch)];
  const cell = row * columns + column;
  return column >= 0 && column < columns && row >= 0 && cell < cells ? cell : undefined;
}

/** The next of 1, 2, 5, 10, 20 and so on. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(value, 1)));
  return power * ([1, 2, 5].find((step) => step * power >= value) ?? 10);
}
