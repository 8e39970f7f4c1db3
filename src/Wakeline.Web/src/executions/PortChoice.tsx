import { useState, type ReactNode } from 'react';
import { useTexts } from './texts';

interface Props {
  label: string;
  /** The items on each. */
  counts: number[];
  nameOf: (port: number) => string;
  children: (port: number) => ReactNode;
}

/** Chooses among a node's inputs or outputs, if it has several. It starts on the first that has items. */
export function PortChoice({ label, counts, nameOf, children }: Props) {
  const t = useTexts();
  const [chosen, choose] = useState(Infinity);
  const firstUsed = counts.findIndex((count) => count > 0);
  const port = chosen < counts.length ? chosen : Math.max(firstUsed, 0);
  return (
    <>
      {counts.length > 1 && (
        <select className="input" aria-label={label} value={port} onChange={(e) => choose(Number(e.target.value))}>
          {counts.map((count, index) => (
            <option key={index} value={index}>
              {t('portOption', { name: nameOf(index), count })}
            </option>
          ))}
        </select>
      )}
      {children(port)}
    </>
  );
}
