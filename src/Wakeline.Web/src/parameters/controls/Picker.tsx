import { useState } from 'react';
import { useTexts } from '../texts';
import { Combobox, narrowed, type ComboboxProps } from './Combobox';

interface Props extends Omit<ComboboxProps, 'text' | 'onType' | 'onLeave'> {
  label?: string;
  /** Whether what is typed can be picked too. */
  takesText?: boolean;
}

/** Finds one more thing to add, and is empty again afterwards. */
export function Picker({ label, takesText, choices, onPick, ...rest }: Props) {
  const t = useTexts();
  const [text, setText] = useState('');
  const found = narrowed(choices, text);
  const isNew = takesText && text.trim() !== '' && !found.some(({ name }) => name === text);
  return (
    <Combobox
      aria-label={label}
      {...rest}
      text={text}
      onType={setText}
      onLeave={() => setText('')}
      picksFirst
      choices={isNew ? [...found, { name: text, value: text, description: t('asTyped') }] : found}
      onPick={(choice) => {
        setText('');
        onPick(choice);
      }}
    />
  );
}
