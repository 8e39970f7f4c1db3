import { ChevronDown, LoaderCircle } from 'lucide-react';
import { useEffect, useId, useRef, useState, type ComponentProps, type KeyboardEvent } from 'react';
import type { Choice } from '../description';
import { useTexts } from '../texts';

const MostShown = 300;

export interface ComboboxProps extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  text: string;
  onType: (text: string) => void;
  choices: readonly Choice[];
  onPick: (choice: Choice) => void;
  /** Whether Enter takes the first choice while the arrow keys have marked none. */
  picksFirst?: boolean;
  isLoading?: boolean;
  /** Loads the next page. */
  more?: () => void;
  onOpen?: () => void;
  /** Called when the list closes without a choice: by Escape, which takes nothing, or else by Enter or leaving. */
  onLeave: (takesText: boolean) => void;
}

/** A text field with a list of choices under it. */
export function Combobox(props: ComboboxProps) {
  const { text, onType, choices, onPick, picksFirst, isLoading, more, onOpen, onLeave, ...input } = props;
  const t = useTexts();
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const [isOpen, setOpen] = useState(false);
  const [marked, setMarked] = useState(-1);
  const shown = choices.slice(0, more ? undefined : MostShown);
  const count = shown.length + (more ? 1 : 0);
  const active = marked < 0 && picksFirst && text !== '' && count > 0 ? 0 : Math.min(marked, count - 1);
  useEffect(() => {
    (list.current?.querySelector('[aria-selected=true]') ?? list.current)?.scrollIntoView({ block: 'nearest' });
  }, [isOpen, active]);

  function open(wanted: boolean) {
    setOpen(wanted);
    setMarked(-1);
    if (wanted) {
      onOpen?.();
    }
  }

  function leave(takesText: boolean) {
    open(false);
    onLeave(takesText);
  }

  function pick(index: number) {
    const choice = shown[index];
    if (choice) {
      open(false);
      onPick(choice);
    } else {
      more?.();
    }
  }

  function press(event: KeyboardEvent) {
    const actions: Record<string, (() => void) | undefined> = isOpen
      ? {
          ArrowDown: () => setMarked(Math.min(active + 1, count - 1)),
          ArrowUp: () => setMarked(Math.max(active - 1, 0)),
          Enter: () => (active < 0 ? leave(true) : pick(active)),
          Escape: () => leave(false),
        }
      : { ArrowDown: () => open(true) };
    const act = actions[event.key];
    if (act && !event.nativeEvent.isComposing) {
      event.preventDefault();
      act();
    }
  }

  const entry = (index: number) => ({
    id: `${id}${index}`,
    role: 'option',
    'aria-selected': index === active,
    onClick: () => pick(index),
  });
  return (
    <div className="combobox">
      <input
        className="input"
        role="combobox"
        autoComplete="off"
        spellCheck={false}
        aria-autocomplete="list"
        aria-expanded={isOpen && count > 0}
        aria-controls={isOpen && count > 0 ? id : undefined}
        aria-activedescendant={isOpen && active >= 0 ? `${id}${active}` : undefined}
        {...input}
        value={text}
        onClick={() => isOpen || open(true)}
        onBlur={() => leave(true)}
        onKeyDown={press}
        onChange={(event) => {
          open(true);
          onType(event.target.value);
        }}
      />
      {isLoading ? <LoaderCircle className="spinning" /> : <ChevronDown />}
      {isOpen && (
        // The focus stays in the field.
        <div ref={list} className="combobox-list" tabIndex={-1} onMouseDown={(event) => event.preventDefault()}>
          {count > 0 && (
            <div id={id} role="listbox" tabIndex={-1} aria-label={t('choices')}>
              {shown.map((choice, index) => (
                <div key={index} {...entry(index)}>
                  {choice.name}
                  {choice.description && <small>{choice.description}</small>}
                </div>
              ))}
              {more && <div {...entry(shown.length)}>{t('more')}</div>}
            </div>
          )}
          <p role="status">
            {count === 0 && t(isLoading ? 'loading' : 'noChoices')}
            {choices.length > shown.length && t('typeToNarrow', { count: choices.length - shown.length })}
          </p>
        </div>
      )}
    </div>
  );
}

export function narrowed(choices: readonly Choice[], text: string): Choice[] {
  return choices.filter(({ name, value }) => `${name} ${String(value)}`.toLowerCase().includes(text.toLowerCase()));
}
