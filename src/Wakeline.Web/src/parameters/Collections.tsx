import { Plus } from 'lucide-react';
import { useMemo } from 'react';
import { isObject, type Json } from '../api/json';
import { Button } from '../ui/Button';
import { Picker } from './controls/Picker';
import { elementOf, fieldsOf, isList, type Property } from './description';
import { Fields } from './Fields';
import { useForm, type Bound } from './form';
import { Section } from './Frame';
import { ParameterField } from './ParameterField';
import { Rows } from './Rows';
import type { Scope } from './scope';
import { useTexts } from './texts';
import { effectiveValue, fieldOf, listOf, objectOf } from './values';

/** Options that have a value only once they are added. */
export function CollectionField(bound: Bound) {
  const { property, path, onChange } = bound;
  const t = useTexts();
  const { readOnly } = useForm();
  const inner = useInnerScope(bound);
  const spare = inner.applicable().filter((field) => !isGiven(inner, field) && isOffered(field));
  const add = (name: Json) => {
    const field = spare.find((one) => one.name === name);
    onChange(field ? inner.changed(field.name, effectiveValue(field, undefined)) : inner.given);
  };
  if (spare.length === 0 && Object.keys(inner.given).length === 0 && !bound.onRemove) {
    return null;
  }

  return (
    <Section {...bound}>
      <Fields scope={inner} prefix={`${path}.`} onChange={onChange} areOptional />
      {!readOnly && spare.length > 0 && (
        <Picker
          label={t('addTo', { name: property.displayName })}
          placeholder={property.placeholder ?? t('addOption')}
          choices={spare.map(({ name, displayName }) => ({ name: displayName, value: name }))}
          onPick={({ value }) => add(value)}
        />
      )}
      {readOnly && Object.keys(inner.given).length === 0 && <p className="muted">{t('none')}</p>}
    </Section>
  );
}

/** Named groups, each either rows or at most one set of fields. */
export function FixedCollectionField(bound: Bound) {
  const { property, path, onChange } = bound;
  const t = useTexts();
  const { readOnly } = useForm();
  const inner = useInnerScope(bound);
  const [only, ...others] = inner.declared;
  const rows = only && fieldOf(inner.given, only.name);
  const isPlain = only?.type === 'group' && others.length === 0 && inner.holds(only.displayOptions);

  // Most have one group, whose name would only repeat theirs.
  if (isPlain && Object.keys(inner.given).every((name) => name === only.name)) {
    const group = { property: only, path: `${path}.${only.name}`, scope: inner, value: rows ?? null };
    const change = (next: Json | undefined) => onChange(inner.changed(only.name, next));
    if (isList(only) && (rows == null || Array.isArray(rows))) {
      return (
        <Section {...bound}>
          <ListRows {...group} onChange={change} addLabel={property.placeholder} />
        </Section>
      );
    }

    if (!isList(only) && isObject(rows) && bound.onRemove) {
      return (
        <Section {...bound}>
          <GroupFields {...group} onChange={change} />
        </Section>
      );
    }
  }

  const spare = readOnly ? [] : inner.applicable().filter((group) => !isGiven(inner, group) && isOffered(group));
  const startOf = (group: Property) => (isList(group) ? [elementOf(group).default ?? null] : (group.default ?? null));
  return (
    <Section {...bound}>
      <Fields scope={inner} prefix={`${path}.`} onChange={onChange} areOptional />
      {spare.length > 0 && (
        <div className="row">
          {spare.map((group) => (
            <Button
              key={group.name}
              label={t('add', { name: group.displayName })}
              icon={Plus}
              onClick={() => onChange(inner.changed(group.name, startOf(group)))}
            />
          ))}
        </div>
      )}
    </Section>
  );
}

export function GroupField(bound: Bound) {
  return (
    <Section {...bound}>
      <GroupFields {...bound} />
    </Section>
  );
}

/** A parameter of any kind that holds several values. */
export function ListField(bound: Bound) {
  return (
    <Section {...bound}>
      <ListRows {...bound} />
    </Section>
  );
}

function GroupFields(bound: Bound) {
  return <Fields scope={useInnerScope(bound)} prefix={`${bound.path}.`} onChange={bound.onChange} />;
}

function ListRows({ property, path, scope, value, onChange, addLabel }: Bound & { addLabel?: string }) {
  const t = useTexts();
  const element = useMemo(() => elementOf(property), [property]);
  return (
    <Rows
      noun={t('entry')}
      addLabel={property.typeOptions?.multipleValueButtonText ?? addLabel}
      rows={listOf(value)}
      create={() => element.default ?? null}
      onChange={onChange}
    >
      {(row, index, change) => {
        const Field = element.type === 'group' && isObject(row) ? GroupFields : ParameterField;
        return <Field property={element} path={`${path}[${index}]`} scope={scope} value={row} onChange={change} />;
      }}
    </Rows>
  );
}

function useInnerScope({ property, scope, value }: Bound): Scope {
  const fields = useMemo(() => fieldsOf(property), [property]);
  return scope.enter(fields, objectOf(value));
}

function isGiven(scope: Scope, { name }: Property): boolean {
  return fieldOf(scope.given, name) !== undefined;
}

/** Adding an option that is not implemented could only break the node. */
function isOffered({ type, notImplemented = [] }: Property): boolean {
  return type !== 'hidden' && type !== 'notice' && notImplemented.every(({ values }) => values !== undefined);
}
