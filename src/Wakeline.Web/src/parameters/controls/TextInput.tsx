import type { KeyboardEvent } from 'react';
import { useTexts } from '../texts';
import { useForm } from '../form';
import { fieldOf, textOf } from '../values';
import type { ControlProps } from './FixedControl';

/** It grows with its text. On one line, Enter does what it does in any field, and Shift+Enter starts another. */
export function TextInput({ property, path, scope, control, value, onChange }: ControlProps) {
  const t = useTexts();
  const isStored = useForm().secretsSet?.includes(path) && fieldOf(scope.given, property.name) === undefined;
  const text = isStored ? '' : textOf(value);
  const rows = Math.min(Math.max(property.typeOptions?.rows ?? 1, text.split('\n').length), 16);

  function submit(event: KeyboardEvent<HTMLTextAreaElement>) {
    if (event.key === 'Enter' && rows === 1 && !event.shiftKey && !event.nativeEvent.isComposing) {
      event.preventDefault();
      event.currentTarget.form?.requestSubmit();
    }
  }

  const area = (
    <textarea
      className="input parameter-text"
      rows={rows}
      style={{ minHeight: `calc(${rows}lh + 11px)` }}
      spellCheck={false}
      placeholder={isStored ? t('secretSet') : property.placeholder}
      {...control}
      value={text}
      onKeyDown={submit}
      onChange={(event) => onChange(event.target.value)}
    />
  );
  return property.type === 'color' ? (
    <div className="parameter-line">
      <input
        type="color"
        aria-label={t('pickColour', { name: property.displayName })}
        value={/^#[\da-f]{6}/i.exec(text)?.[0] ?? '#000000'}
        onChange={(event) => onChange(event.target.value)}
      />
      {area}
    </div>
  ) : (
    area
  );
}
