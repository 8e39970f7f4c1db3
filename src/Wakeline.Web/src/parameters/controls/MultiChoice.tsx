import { X } from 'lucide-react';
import type { Json } from '../../api/json';
import { Button } from '../../ui/Button';
import type { Control } from '../../ui/Field';
import type { Choice } from '../description';
import { useForm } from '../form';
import { keepFocusNear } from '../Frame';
import { useTexts } from '../texts';
import { textOf } from '../values';
import { Picker } from './Picker';

interface Props {
  control: Control;
  choices: readonly Choice[];
  chosen: Json[];
  onChange: (chosen: Json[]) => void;
  takesText?: boolean;
  isLoading?: boolean;
}

/** Any number of choices. One that is no longer offered stays until it is removed. */
export function MultiChoice({ control, choices, chosen, onChange, ...picker }: Props) {
  const t = useTexts();
  const { readOnly } = useForm();
  const names = chosen.map((value) => choices.find((choice) => choice.value === value)?.name ?? textOf(value));
  const remove = (index: number, button: HTMLElement) => {
    keepFocusNear(button.closest('ul'));
    onChange(chosen.toSpliced(index, 1));
  };
  return (
    <>
      {chosen.length > 0 && (
        <ul className="parameter-chips">
          {names.map((name, index) => (
            <li key={index}>
              {name}
              {!readOnly && (
                <Button
                  label={t('remove', { name })}
                  icon={X}
                  iconOnly
                  variant="quiet"
                  onClick={(event) => remove(index, event.currentTarget)}
                />
              )}
            </li>
          ))}
        </ul>
      )}
      <Picker
        {...control}
        {...picker}
        placeholder={t('choose')}
        choices={choices.filter(({ value }) => !chosen.includes(value))}
        onPick={({ value }) => chosen.includes(value) || onChange([...chosen, value])}
      />
    </>
  );
}
