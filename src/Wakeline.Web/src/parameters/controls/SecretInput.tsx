import { Eraser } from 'lucide-react';
import { useState, type ClipboardEvent } from 'react';
import type { Json } from '../../api/json';
import { Button } from '../../ui/Button';
import { useForm } from '../form';
import { useTexts } from '../texts';
import { fieldOf, isBlank } from '../values';
import type { ControlProps } from './FixedControl';

/** It never holds the value that was there, only what is typed to replace that. */
export function SecretInput({ property, path, scope, control, value, onChange }: ControlProps) {
  const t = useTexts();
  const { secretsSet, readOnly } = useForm();
  const isLeftOut = fieldOf(scope.given, property.name) === undefined;
  const [edit, setEdit] = useState<{ typed: string; before: Json | undefined }>();
  const typed = edit?.typed === value ? edit.typed : '';
  const isSet = !isBlank(value) || (isLeftOut && secretsSet?.includes(path) === true);

  function type(text: string) {
    const before = typed === '' ? (isLeftOut ? undefined : value) : edit?.before;
    setEdit({ typed: text, before });
    onChange(text === '' ? (before ?? (scope.declared.includes(property) ? undefined : '')) : text);
  }

  // The browser would drop the line breaks of a private key.
  function paste(event: ClipboardEvent) {
    const text = event.clipboardData.getData('text');
    if (text.trim().includes('\n')) {
      event.preventDefault();
      type(text);
    }
  }

  return (
    <div className="parameter-line">
      <input
        className="input"
        type="password"
        autoComplete="new-password"
        placeholder={t(isSet ? 'secretSet' : 'secretNotSet')}
        {...control}
        value={typed}
        onPaste={paste}
        onChange={(event) => type(typed.includes('\n') ? '' : event.target.value)}
      />
      {isSet && !readOnly && (
        <Button
          label={t('clear', { name: property.displayName })}
          icon={Eraser}
          iconOnly
          onClick={() => onChange('')}
        />
      )}
    </div>
  );
}
