import { ListPlus } from 'lucide-react';
import type { Json } from '../api/json';
import { Button } from '../ui/Button';
import { LoadFailure } from './controls/LoadFailure';
import { MultiChoice } from './controls/MultiChoice';
import { Picker } from './controls/Picker';
import { useForm, type Bound } from './form';
import { Frame, Section } from './Frame';
import { blankOf, columnsOf, valuesOf, withColumn, type Column } from './mapping';
import { Member } from './Member';
import { useTexts } from './texts';
import { useChoices } from './useChoices';
import { fieldOf, listOf, objectOf, textOf } from './values';

/** Values for the fields of a resource, such as the columns of a table. */
export function MapperField(bound: Bound) {
  const { property, path, scope, value: mapper, onChange } = bound;
  const t = useTexts();
  const { readOnly } = useForm();
  const canLoad = property.typeOptions?.resourceMapper?.resourceMapperMethod !== undefined;
  const loaded = useChoices<Column>(bound, { enabled: canLoad });
  const columns = columnsOf(mapper, loaded.rows);
  const values = valuesOf(mapper);
  const spare = columns.filter(({ id }) => !Object.hasOwn(values, id));
  const mode = textOf(fieldOf(mapper, 'mappingMode') ?? 'defineBelow');
  const matching = listOf(fieldOf(mapper, 'matchingColumns'));
  const change = (name: string) => (value: Json) => onChange({ ...objectOf(mapper), [name]: value });
  const add = (added: Column[]) => onChange(added.reduce((all, one) => withColumn(all, one, blankOf(one)), mapper));
  const choices = (some: Column[]) => some.map(({ id, type }) => ({ name: id, value: id, description: type }));

  return (
    <Section {...bound}>
      {(canLoad || mode !== 'defineBelow') && (
        <Frame property={{ name: 'mappingMode', displayName: t('mappingMode') }} path={`${path}.mappingMode`}>
          {(control) => (
            <select className="input" {...control} value={mode} onChange={(e) => change('mappingMode')(e.target.value)}>
              <option value="defineBelow">{t('defineBelow')}</option>
              <option value="autoMapInputData">{t('autoMapInputData')}</option>
              {mode !== 'defineBelow' && mode !== 'autoMapInputData' && <option>{mode}</option>}
            </select>
          )}
        </Frame>
      )}
      <LoadFailure choices={loaded} />
      {(matching.length > 0 || (canLoad && scope.valueAt('/operation') !== 'insert')) && (
        <Frame
          property={{ name: 'matchingColumns', displayName: t('matchingColumns') }}
          path={`${path}.matchingColumns`}
        >
          {(control) => (
            <MultiChoice
              control={control}
              choices={choices(columns.filter((column) => column.canBeUsedToMatch !== false))}
              takesText
              chosen={matching}
              onChange={change('matchingColumns')}
            />
          )}
        </Frame>
      )}
      {mode !== 'autoMapInputData' && (
        <>
          {columns
            .filter((column) => !spare.includes(column))
            .map((column) => (
              <Member
                key={column.id}
                of={{
                  ...bound,
                  path: `${path}.value`,
                  value: values,
                  onChange: (next) => onChange(withColumn(mapper, column, fieldOf(next, column.id))),
                }}
                property={{ name: column.id, displayName: column.id, type: kindOf(column), required: column.required }}
                onRemove={() => onChange(withColumn(mapper, column, undefined))}
              />
            ))}
          {!readOnly && (
            <Picker
              label={t('addTo', { name: property.displayName })}
              placeholder={t('addField')}
              choices={choices(spare)}
              takesText
              isLoading={loaded.isLoading}
              onPick={({ name: id }) =>
                Object.hasOwn(values, id) || add([spare.find((one) => one.id === id) ?? { id }])
              }
            />
          )}
          {!readOnly && spare.length > 1 && <Button label={t('addAll')} icon={ListPlus} onClick={() => add(spare)} />}
        </>
      )}
    </Section>
  );
}

function kindOf(column: Column): string {
  return typeof blankOf(column);
}
