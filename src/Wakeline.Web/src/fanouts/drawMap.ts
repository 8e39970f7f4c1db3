import { colourOf } from '../ui/drawing';
import { countsOf, lettersIn, type Grid } from './cells';

export const Gap = 2;

const LeastFailureHeight = 3;

/** A shared cell is filled from below by the shares of its states. A failure shows however small its share is. */
export function drawMap(canvas: HTMLCanvasElement, grid: Grid, letters: string): void {
  const { pitch, columns, rows, cells } = grid;
  const size = pitch - Gap;
  canvas.width = columns * pitch * devicePixelRatio;
  canvas.height = rows * pitch * devicePixelRatio;
  const pen = canvas.getContext('2d');
  if (pen === null) {
    return;
  }

  const colours = new Map(countsOf(letters).map(([state]) => [state, colourOf(document.body, `--child-${state}`)]));
  pen.scale(devicePixelRatio, devicePixelRatio);
  for (let cell = 0; cell < cells; cell++) {
    const own = lettersIn(cell, grid, letters);
    const [left, top] = [(cell % columns) * pitch, Math.floor(cell / columns) * pitch];
    const failuresFirst = countsOf(own).sort(([a], [b]) => Number(b === 'error') - Number(a === 'error'));
    let free = size;
    for (const [state, count] of failuresFirst) {
      const height = Math.min(Math.max((count / own.length) * size, state === 'error' ? LeastFailureHeight : 0), free);
      free -= height;
      pen.fillStyle = colours.get(state) ?? '';
      pen.fillRect(left, top + free, size, height);
    }
  }
}
