import { useState } from 'react';
import { CodeEditor, type CodeLanguage } from '../../data/CodeEditor';
import type { Control } from '../../ui/Field';
import { choicesOf, type Property } from '../description';
import { useForm, type Bound } from '../form';
import { useTexts } from '../texts';
import { useDraft } from '../useDraft';
import { isNumber, listOf, numberOrText, textOf } from '../values';
import { LoadedChoice, LoadedChoices } from './LoadedChoice';
import { MultiChoice } from './MultiChoice';
import { SecretInput } from './SecretInput';
import { TextInput } from './TextInput';

export type ControlProps = Bound & { control: Control };

const languages = new Map<string | undefined, CodeLanguage>([
  ['javascript', 'javascript'],
  ['jsEditor', 'javascript'],
  ['codeNodeEditor', 'javascript'],
  ['sql', 'sql'],
  ['sqlEditor', 'sql'],
  ['html', 'html'],
  ['htmlEditor', 'html'],
]);

/** The control for a value that is no expression. */
export function FixedControl(props: ControlProps) {
  const { property, value, onChange } = props;
  const { readOnly } = useForm();
  const { type, typeOptions: { password, editor, editorLanguage, loadOptionsMethod, rows } = {} } = property;
  const control = { ...props.control, 'aria-required': (type !== 'boolean' && property.required) || undefined };
  if (password) {
    return <SecretInput {...props} control={control} />;
  }

  if (type === 'json' || (editorLanguage ?? editor)) {
    const language = type === 'json' ? 'json' : (languages.get(editorLanguage ?? editor) ?? 'text');
    const size = rows ?? (type === 'json' ? 3 : 10);
    return <CodeEditor {...{ language, control, readOnly, onChange }} rows={size} value={textOf(value)} />;
  }

  switch (type) {
    case 'boolean':
      return (
        <input type="checkbox" {...control} checked={value === true} onChange={(e) => onChange(e.target.checked)} />
      );
    case 'number':
      return <NumberInput {...props} control={control} />;
    case 'dateTime':
      return <DateInput {...props} control={control} />;
    case 'options':
      return loadOptionsMethod || choicesOf(property).length === 0 || property.takesText ? (
        <LoadedChoice {...props} control={control} onPick={(choice) => onChange(choice.value)} />
      ) : (
        <Select {...props} control={control} />
      );
    case 'multiOptions':
      return loadOptionsMethod ? (
        <LoadedChoices {...props} control={control} />
      ) : (
        <MultiChoice control={control} choices={choicesOf(property)} chosen={listOf(value)} onChange={onChange} />
      );
    default:
      return <TextInput {...props} control={control} />;
  }
}

/** Blank stands for the default, and text that is no number is kept, and marked. */
function NumberInput({ property, control, value, onChange }: ControlProps) {
  const [text, setDraft] = useDraft(value, textOf(value));
  const fallback = property.default ?? null;
  return (
    <input
      className="input"
      inputMode={(property.typeOptions?.minValue ?? -1) < 0 ? undefined : 'decimal'}
      autoComplete="off"
      placeholder={property.placeholder ?? (isNumber(fallback) ? textOf(fallback) : undefined)}
      {...control}
      value={text}
      onChange={({ target: { value: typed } }) => {
        const meaning = typed === '' ? fallback : numberOrText(typed);
        setDraft(typed, meaning);
        onChange(meaning);
      }}
    />
  );
}

/** The browser's picker knows no offsets, so a date that has one stays text. */
function DateInput(props: ControlProps) {
  const { property, control, value, onChange } = props;
  const isDay = property.typeOptions?.dateOnly === true;
  const isPickable = (isDay ? /^(\d{4}-\d\d-\d\d)?$/ : /^(\d{4}-\d\d-\d\dT\d\d:\d\d(:\d\d)?)?$/).test(textOf(value));
  const [wasPickable] = useState(isPickable);
  return wasPickable && isPickable ? (
    <input
      className="input"
      type={isDay ? 'date' : 'datetime-local'}
      step={1}
      max={isDay ? '9999-12-31' : '9999-12-31T23:59:59'}
      {...control}
      value={textOf(value)}
      onChange={(event) => onChange(event.target.value)}
    />
  ) : (
    <TextInput {...props} />
  );
}

function Select({ property, control, value, onChange }: ControlProps) {
  const t = useTexts();
  const choices = choicesOf(property);
  const choose = (text: string) => onChange(choices.find((choice) => textOf(choice.value) === text)?.value ?? value);
  return (
    <select className="input" {...control} value={textOf(value)} onChange={(event) => choose(event.target.value)}>
      {!choices.some((choice) => textOf(choice.value) === textOf(value)) && <option>{textOf(value)}</option>}
      {choices.map(({ name, value: one }) => (
        <option key={textOf(one)} value={textOf(one)}>
          {isRefused(property, one) ? t('notImplemented', { name }) : name}
        </option>
      ))}
    </select>
  );
}

function isRefused({ notImplemented = [] }: Property, choice: string | number | boolean): boolean {
  return notImplemented.some(({ values }) => values?.includes(choice));
}
