import { useState, type ComponentType } from 'react';
import { Markdown } from '../ui/Markdown';
import { Notice } from '../ui/Notice';
import { AssignmentsField } from './AssignmentsField';
import { CollectionField, FixedCollectionField, GroupField, ListField } from './Collections';
import { isList } from './description';
import { FilterField } from './FilterField';
import { isWithin, useForm, type Bound } from './form';
import { LocatorField } from './LocatorField';
import { MapperField } from './MapperField';
import { RawField } from './RawField';
import { fits } from './shapes';
import { ValueField } from './ValueField';
import { isExpression } from './values';

const composites = new Map<string | undefined, ComponentType<Bound>>([
  ['collection', CollectionField],
  ['fixedCollection', FixedCollectionField],
  ['group', GroupField],
  ['filter', FilterField],
  ['assignmentCollection', AssignmentsField],
  ['resourceLocator', LocatorField],
  ['resourceMapper', MapperField],
]);

/** Chooses how a parameter is edited, by its kind and by what it holds. */
export function ParameterField(bound: Bound) {
  const { property, path, value, onChange } = bound;
  const { allowsExpressions, findings } = useForm();
  // JSON that comes to fit while it is typed does not lose its editor.
  const [isRaw, setRaw] = useState(false);

  if (property.type === 'notice') {
    return (
      <Notice tone="busy">
        <Markdown text={property.displayName} />
      </Notice>
    );
  }

  // A hidden value is shown only if the server objects to it, so that it can be mended.
  const isHidden = property.type === 'hidden';
  if (isHidden && !isRaw && !findings?.some(({ parameter }) => isWithin(parameter ?? '', path))) {
    return null;
  }

  const isEvaluated = allowsExpressions && !property.noDataExpression && isExpression(value);
  if (isRaw || !(isEvaluated || fits(property, value))) {
    const change: Bound['onChange'] = (next) => {
      setRaw(true);
      onChange(next);
    };
    const remove = () => {
      setRaw(false);
      onChange(undefined);
    };
    return <RawField {...bound} onChange={change} onRemove={isHidden ? remove : bound.onRemove} />;
  }

  const Composite = isList(property) ? ListField : composites.get(property.type);
  return Composite && !isEvaluated ? <Composite {...bound} /> : <ValueField {...bound} />;
}
