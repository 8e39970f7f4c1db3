import type { Json, JsonObject } from '../api/json';
import { newId } from '../workflows/copies';
import type { Property } from './description';
import { hasOneSide, operations, withOperator } from './filters';
import type { Bound } from './form';
import { Frame, Section } from './Frame';
import { Member } from './Member';
import { Rows } from './Rows';
import { useTexts } from './texts';
import { fieldOf, listOf, objectOf, textOf, valueAt } from './values';

const types = Object.keys(operations) as (keyof typeof operations)[];

/** Conditions, of which all or any must hold. */
export function FilterField(bound: Bound) {
  const { path, value, onChange } = bound;
  const t = useTexts();
  const conditions = listOf(fieldOf(value, 'conditions'));
  const combinator = textOf(fieldOf(value, 'combinator') ?? 'and');
  const change = (fields: JsonObject) => onChange({ ...objectOf(value), combinator, ...fields });
  const create = () => withOperator({ id: newId(), leftValue: '' }, 'string', 'equals');
  return (
    <Section
      {...bound}
      actions={
        conditions.length > 1 && (
          <select
            className="input"
            aria-label={t('combinator')}
            value={combinator === 'or' ? 'or' : 'and'}
            onChange={(event) => change({ combinator: event.target.value })}
          >
            <option value="and">{t('allHold')}</option>
            <option value="or">{t('anyHolds')}</option>
          </select>
        )
      }
    >
      <Rows noun={t('condition')} rows={conditions} create={create} onChange={(rows) => change({ conditions: rows })}>
        {(row, index, changeRow) => (
          <Condition {...bound} path={`${path}.conditions[${index}]`} value={row} onChange={changeRow} />
        )}
      </Rows>
    </Section>
  );
}

function Condition(bound: Bound) {
  const { path, value, onChange } = bound;
  const t = useTexts();
  const [type, operation] = [textOf(valueAt(value, 'operator.type')), textOf(valueAt(value, 'operator.operation'))];
  const isKnown = types.some((one) => one === type && operations[one].some((other) => other === operation));
  const rightType = textOf(valueAt(value, 'operator.rightType') ?? type);
  const choose = (chosen: string) => {
    const [newType = '', newOperation = ''] = chosen.split(' ');
    onChange(withOperator(objectOf(value), newType, newOperation));
  };
  return (
    <>
      <Member of={bound} property={side('leftValue', t('leftValue'), type, fieldOf(value, 'leftValue'))} />
      <Frame property={{ name: 'operator', displayName: t('operator') }} path={`${path}.operator`}>
        {(control) => (
          <select
            className="input"
            {...control}
            value={`${type} ${operation}`}
            onChange={(e) => choose(e.target.value)}
          >
            {!isKnown && <option value={`${type} ${operation}`}>{`${type}: ${operation}`}</option>}
            {types.map((group) => (
              <optgroup key={group} label={t(`type.${group}`)}>
                {operations[group].map((one) => (
                  <option key={one} value={`${group} ${one}`}>
                    {`${t(`type.${group}`)}: ${t(`operation.${one}`)}`}
                  </option>
                ))}
              </optgroup>
            ))}
          </select>
        )}
      </Frame>
      {!hasOneSide(operation) && (
        <Member of={bound} property={side('rightValue', t('rightValue'), rightType, fieldOf(value, 'rightValue'))} />
      )}
    </>
  );
}

function side(name: string, displayName: string, type: string, value: Json | undefined): Property {
  const hasOwnControl = type === 'number' || type === 'dateTime' || (type === 'boolean' && typeof value === 'boolean');
  return { name, displayName, type: hasOwnControl ? type : 'string', default: '' };
}
