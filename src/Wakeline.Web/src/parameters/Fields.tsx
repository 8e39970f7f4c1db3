import { Fragment, type ReactNode } from 'react';
import type { JsonObject } from '../api/json';
import type { Property } from './description';
import { ParameterField } from './ParameterField';
import type { Scope } from './scope';
import { useTexts } from './texts';
import { effectiveValue, fieldOf, isBlank } from './values';

/** Something to show among the fields: after the one of that name, or else before them all. */
export interface Insert {
  after: string | undefined;
  content: ReactNode;
}

interface Props {
  insert?: Insert;
  scope: Scope;
  /** The path up to the fields' names. */
  prefix: string;
  onChange: (values: JsonObject) => void;
  /** Whether only the fields that were added are shown. */
  areOptional?: boolean;
}

/** The fields of one level that apply, and then the values that no description knows. */
export function Fields({ scope, prefix, onChange, areOptional, insert }: Props) {
  const t = useTexts();
  const isGiven = ({ name }: Property) => fieldOf(scope.given, name) !== undefined;
  const strangers = Object.entries(scope.given)
    .filter(([name, value]) => !isBlank(value) && !scope.declared.some((property) => property.name === name))
    .map(([name]): Property => ({ name, displayName: name, description: t('undescribed') }));
  const shown = scope.applicable().filter((property) => !areOptional || isGiven(property));
  const fields = [...shown, ...strangers].map((property) => (
    <ParameterField
      key={`${scope.declared.indexOf(property)} ${property.name}`}
      property={property}
      path={prefix + property.name}
      scope={scope}
      value={effectiveValue(property, fieldOf(scope.given, property.name))}
      onChange={(value) => onChange(scope.changed(property.name, value))}
      onRemove={
        areOptional || strangers.includes(property)
          ? () => onChange(scope.changed(property.name, undefined))
          : undefined
      }
    />
  ));
  const place = shown.findIndex(({ name }) => name === insert?.after) + 1;
  return fields.toSpliced(place, 0, <Fragment key="insert">{insert?.content}</Fragment>);
}
