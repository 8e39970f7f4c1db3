import { ArrowDown, ArrowUp, Plus, Trash2 } from 'lucide-react';
import { useRef, useState, type ReactNode } from 'react';
import { flushSync } from 'react-dom';
import type { Json } from '../api/json';
import { Button } from '../ui/Button';
import { useForm } from './form';
import { keepFocusNear } from './Frame';
import { useTexts } from './texts';

interface Props {
  /** What one row is, such as "Condition". */
  noun: string;
  addLabel?: string;
  rows: Json[];
  create: () => Json;
  onChange: (rows: Json[]) => void;
  children: (row: Json, index: number, onChange: (row: Json | undefined) => void) => ReactNode;
}

/** Rows that can be added, moved and removed. */
export function Rows({ noun, addLabel, rows, create, onChange, children }: Props) {
  const t = useTexts();
  const { readOnly } = useForm();
  const list = useRef<HTMLDivElement>(null);
  // A row's editors hold what is half typed, so they have to move with it.
  const [known, setKeys] = useState<number[]>([]);
  const unused = Math.max(-1, ...known) + 1;
  const keys = rows.map((_, index) => known[index] ?? unused + index);

  function move(from: number, to: number, button: HTMLElement) {
    const moved = <Entry,>(all: Entry[]) => all.toSpliced(from, 1).toSpliced(to, 0, ...all.slice(from, from + 1));
    if (to >= 0 && to < rows.length) {
      flushSync(() => {
        setKeys(moved(keys));
        onChange(moved(rows));
      });
      button.focus();
    }
  }

  function remove(index: number, button: HTMLElement) {
    keepFocusNear(button.closest('.parameter-row'));
    setKeys(keys.toSpliced(index, 1));
    onChange(rows.toSpliced(index, 1));
  }

  function add() {
    flushSync(() => onChange([...rows, create()]));
    list.current?.children[rows.length]?.querySelector<HTMLElement>('input, select, textarea')?.focus();
  }

  return (
    <div className="parameter-rows" ref={list}>
      {rows.map((row, index) => {
        const name = t('row', { noun, number: index + 1 });
        return (
          <div key={keys[index]} className="parameter-row" role="group" aria-label={name}>
            <div className="parameter-head">
              <span aria-hidden>{name}</span>
              {!readOnly && rows.length > 1 && (
                <>
                  <Button
                    label={t('moveUp', { name })}
                    icon={ArrowUp}
                    iconOnly
                    variant="quiet"
                    aria-disabled={index === 0}
                    onClick={(event) => move(index, index - 1, event.currentTarget)}
                  />
                  <Button
                    label={t('moveDown', { name })}
                    icon={ArrowDown}
                    iconOnly
                    variant="quiet"
                    aria-disabled={index === rows.length - 1}
                    onClick={(event) => move(index, index + 1, event.currentTarget)}
                  />
                </>
              )}
              {!readOnly && (
                <Button
                  label={t('remove', { name })}
                  icon={Trash2}
                  iconOnly
                  variant="quiet"
                  onClick={(event) => remove(index, event.currentTarget)}
                />
              )}
            </div>
            {children(row, index, (next) => onChange(rows.with(index, next ?? null)))}
          </div>
        );
      })}
      {!readOnly && <Button label={addLabel ?? t('add', { name: noun })} icon={Plus} onClick={add} />}
      {readOnly && rows.length === 0 && <p className="muted">{t('none')}</p>}
    </div>
  );
}
