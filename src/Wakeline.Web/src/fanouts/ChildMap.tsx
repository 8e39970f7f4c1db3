import './fanouts.css';
import { useEffect, useMemo, useRef, useState, type KeyboardEvent, type MouseEvent } from 'react';
import { useStandingName } from '../channels/Outcome';
import { useFormats } from '../text/useFormats';
import { useScheme, useWidth } from '../ui/drawing';
import { cellAt, countsOf, gridOf, lettersIn } from './cells';
import { drawMap, Gap } from './drawMap';
import { useTexts } from './texts';

interface Props {
  /** One for each child's state. */
  letters: string;
  onPick: (firstChild: number, hasFailures: boolean) => void;
}

/** All children at a glance. To the keyboard and a screen reader it is a slider over its cells. */
export function ChildMap({ letters, onPick }: Props) {
  const t = useTexts();
  const formats = useFormats();
  const nameOf = useStandingName();
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [width, scheme] = [useWidth(frame), useScheme()];
  const grid = useMemo(() => gridOf(letters.length, width), [letters.length, width]);
  const { pitch, columns, rows, cells, childrenInCell } = grid;
  const [pointedAt, setPointedAt] = useState<number>();
  const cell = Math.min(pointedAt ?? 0, cells - 1);
  const first = cell * childrenInCell;

  useEffect(() => {
    if (canvas.current) {
      drawMap(canvas.current, grid, letters);
    }
  }, [grid, letters, scheme]);

  function describe(): string {
    const own = lettersIn(cell, grid, letters);
    const isShared = own.length > 1;
    const states = countsOf(own).map(([state, count]) => nameOf(state) + (isShared ? ` ${formats.number(count)}` : ''));
    return t(isShared ? 'map.range' : 'map.one', { first, last: first + own.length - 1, states: states.join(', ') });
  }

  function pick(picked: number | undefined) {
    if (picked !== undefined) {
      onPick(picked * childrenInCell, lettersIn(picked, grid, letters).includes('e'));
    }
  }

  function press(event: KeyboardEvent) {
    const steps = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -columns, ArrowDown: columns, Home: -cells, End: cells };
    const step = (steps as Record<string, number>)[event.key];
    if (step !== undefined) {
      event.preventDefault();
      setPointedAt(Math.max(Math.min(cell + step, cells - 1), 0));
    } else if (event.key === 'Enter') {
      pick(cell);
    }
  }

  const cellUnder = ({ nativeEvent }: MouseEvent) => cellAt(nativeEvent.offsetX, nativeEvent.offsetY, grid);
  const place = { left: (cell % columns) * pitch, top: Math.floor(cell / columns) * pitch };
  return (
    <div className="child-map">
      <div ref={frame}>
        <canvas
          ref={canvas}
          style={{ width: columns * pitch, height: rows * pitch }}
          role="slider"
          tabIndex={0}
          aria-label={t('map')}
          aria-valuemin={0}
          aria-valuemax={letters.length - 1}
          aria-valuenow={first}
          aria-valuetext={describe()}
          onFocus={() => setPointedAt((at) => at ?? 0)}
          onBlur={() => setPointedAt(undefined)}
          onKeyDown={press}
          onMouseMove={(event) => setPointedAt(cellUnder(event))}
          onMouseLeave={() => setPointedAt(undefined)}
          onClick={(event) => pick(cellUnder(event))}
        />
        {pointedAt !== undefined && (
          <i className="child-cursor" style={{ ...place, width: pitch - Gap, height: pitch - Gap }} />
        )}
      </div>
      <p className="muted">{pointedAt === undefined ? t('map.hint', { count: childrenInCell }) : describe()}</p>
    </div>
  );
}
