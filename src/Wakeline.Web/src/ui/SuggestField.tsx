import { useId, type ComponentProps } from 'react';
import { TextField } from './Field';

type Props = ComponentProps<typeof TextField> & {
  suggestions: readonly string[];
  /** What to show beside a value that says little, such as an id. */
  labelOf?: (value: string) => string | undefined;
};

/** A text field that offers values, and takes any other too. */
export function SuggestField({ suggestions, labelOf, ...field }: Props) {
  const id = useId();
  return (
    <>
      <TextField {...field} list={id} />
      <datalist id={id}>
        {[...new Set(suggestions)].map((value) => (
          <option key={value} value={value} label={labelOf?.(value)} />
        ))}
      </datalist>
    </>
  );
}
