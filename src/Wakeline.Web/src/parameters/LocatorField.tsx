import { isObject, withField, type Json } from '../api/json';
import { LoadedChoice } from './controls/LoadedChoice';
import type { Bound } from './form';
import { useTexts } from './texts';
import { listsWorkflows } from './useChoices';
import { ValueField } from './ValueField';
import { fieldOf, isExpression, objectOf, textOf } from './values';

/** A resource, chosen from a list or named by its id or address. */
export function LocatorField(bound: Bound) {
  const { property, value: locator, onChange } = bound;
  const t = useTexts();
  const modes = property.modes ?? [];
  const typed = modes.find(({ name }) => name !== 'list');
  const name = isObject(locator) ? textOf(fieldOf(locator, 'mode')) : (typed?.name ?? '');
  const mode = modes.find((one) => one.name === name);
  const value = (isObject(locator) ? fieldOf(locator, 'value') : locator) ?? '';
  const isListed = mode && (mode.typeOptions?.searchListMethod !== undefined || listsWorkflows(property, mode));

  function change(next: Json | undefined, label?: string, modeName = name) {
    const rest = withField(objectOf(locator), 'cachedResultUrl', undefined);
    const leavesList = isExpression(next) && modeName === 'list' && typed;
    const changed = { __rl: true, ...rest, mode: leavesList ? typed.name : modeName, value: next ?? '' };
    onChange(withField(changed, 'cachedResultName', label));
  }

  return (
    <ValueField
      {...bound}
      property={{
        ...property,
        type: 'string',
        default: '',
        placeholder: mode?.placeholder,
        hint: mode?.hint ?? property.hint,
      }}
      value={value}
      onChange={change}
      actions={
        (modes.length > 1 || !mode) && (
          <select
            className="input"
            aria-label={t('modeOf', { name: property.displayName })}
            value={name}
            onChange={(event) => change(value, undefined, event.target.value)}
          >
            {!mode && <option>{name}</option>}
            {modes.map((one) => (
              <option key={one.name} value={one.name}>
                {one.displayName}
              </option>
            ))}
          </select>
        )
      }
      fixed={
        isListed
          ? (control, type) => (
              <LoadedChoice
                {...bound}
                control={control}
                mode={mode}
                value={value}
                label={textOf(fieldOf(locator, 'cachedResultName')) || undefined}
                onChange={type}
                onPick={(choice) => change(choice.value, choice.name)}
              />
            )
          : undefined
      }
    />
  );
}
