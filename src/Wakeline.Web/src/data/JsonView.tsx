import './JsonView.css';
import { useMemo, useState, type ReactNode } from 'react';
import { Button } from '../ui/Button';
import { CopyButton } from '../ui/Copyable';
import { useTexts } from './texts';

const CharactersAtOnce = 20_000;

// The closing quote is optional, since the text may have been cut inside a string.
const token = /("(?:[^"\\]|\\.)*"?)(:)?|-?\d[\d.e+-]*|true|false|null/gi;

/** Any value, indented and coloured. Text is shown as it is. Of a large one it draws only the start. */
export function JsonView({ value }: { value: unknown }) {
  const t = useTexts();
  const [limit, setLimit] = useState(CharactersAtOnce);
  const isText = typeof value === 'string';
  const text = useMemo(() => (isText ? value : JSON.stringify(value ?? null, null, 2)), [value, isText]);
  const shown = useMemo(() => (isText ? text.slice(0, limit) : coloured(text.slice(0, limit))), [text, limit, isText]);
  return (
    <div className="json-view">
      <CopyButton text={text} />
      <pre className="verbatim">{shown}</pre>
      {text.length > limit && (
        <Button label={t('showAll', { count: text.length - limit })} onClick={() => setLimit(limit * 4)} />
      )}
    </div>
  );
}

function coloured(json: string): ReactNode[] {
  const parts: ReactNode[] = [];
  let end = 0;
  for (const { 0: whole, 1: quoted, 2: colon, index } of json.matchAll(token)) {
    const kind = quoted ? (colon ? 'name' : 'text') : 'literal';
    parts.push(
      json.slice(end, index),
      <span key={index} className={`json-${kind}`}>
        {whole}
      </span>,
    );
    end = index + whole.length;
  }

  return [...parts, json.slice(end)];
}
