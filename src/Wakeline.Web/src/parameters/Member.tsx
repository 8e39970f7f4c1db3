import { withField } from '../api/json';
import type { Property } from './description';
import type { Bound } from './form';
import { ParameterField } from './ParameterField';
import { effectiveValue, fieldOf, objectOf } from './values';

/** One field of an object whose shape the format fixes, such as a condition's left side. */
export function Member({ of, property, onRemove }: { of: Bound; property: Property; onRemove?: () => void }) {
  return (
    <ParameterField
      property={{ ...property, noDataExpression: of.property.noDataExpression }}
      path={`${of.path}.${property.name}`}
      scope={of.scope}
      value={effectiveValue(property, fieldOf(of.value, property.name))}
      onChange={(value) => of.onChange(withField(objectOf(of.value), property.name, value))}
      onRemove={onRemove}
    />
  );
}
