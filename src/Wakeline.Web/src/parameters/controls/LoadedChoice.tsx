import { useState } from 'react';
import { choicesOf, type Choice, type Mode } from '../description';
import { useTexts } from '../texts';
import { useChoices } from '../useChoices';
import { listOf, textOf } from '../values';
import { Combobox, narrowed } from './Combobox';
import type { ControlProps } from './FixedControl';
import { LoadFailure } from './LoadFailure';
import { MultiChoice } from './MultiChoice';

interface Props extends ControlProps {
  /** The list of a resource locator, which the service searches and pages. */
  mode?: Mode;
  /** What the value was called when it was chosen. */
  label?: string;
  onPick: (choice: Choice) => void;
}

/** One of a service's choices. Text narrows them, or is taken as the value, so the service need not answer. */
export function LoadedChoice({ mode, label, onPick, control, ...bound }: Props) {
  const { property, value, onChange } = bound;
  const t = useTexts();
  const [typed, setTyped] = useState<string>();
  const [wasOpened, setOpened] = useState(false);
  const filter = mode ? typed : undefined;
  const needsText = mode?.typeOptions?.searchFilterRequired === true && !filter;
  const enabled = mode ? wasOpened && !needsText : property.typeOptions?.loadOptionsMethod !== undefined;
  const loaded = useChoices(bound, { mode, filter, enabled });
  const all = mode ? loaded.rows : [...choicesOf(property), ...loaded.rows];
  const name = label ?? all.find((choice) => choice.value === value)?.name;

  function take(text: string) {
    const named = all.find((choice) => choice.name === text || textOf(choice.value) === text);
    setTyped(undefined);
    if (named) {
      onPick(named);
    } else if (text !== name) {
      onChange(text);
    }
  }

  return (
    <>
      <Combobox
        {...control}
        placeholder={property.placeholder ?? t(needsText ? 'typeToSearch' : 'chooseOrType')}
        text={typed ?? name ?? textOf(value)}
        choices={mode ? all : narrowed(all, typed ?? '')}
        isLoading={loaded.isLoading}
        more={loaded.more}
        onOpen={() => setOpened(true)}
        onType={(text) => (/^=|\{\{/.test(text) ? take(text) : setTyped(text))}
        onLeave={(takesText) => (takesText && typed !== undefined ? take(typed) : setTyped(undefined))}
        onPick={(choice) => {
          setTyped(undefined);
          onPick(choice);
        }}
      />
      <LoadFailure choices={loaded} />
    </>
  );
}

export function LoadedChoices({ control, ...bound }: ControlProps) {
  const loaded = useChoices(bound, {});
  return (
    <>
      <MultiChoice
        control={control}
        choices={[...choicesOf(bound.property), ...loaded.rows]}
        isLoading={loaded.isLoading}
        takesText
        chosen={listOf(bound.value)}
        onChange={bound.onChange}
      />
      <LoadFailure choices={loaded} />
    </>
  );
}
