import type { Json } from '../api/json';
import { newId } from '../workflows/copies';
import { converted } from './filters';
import type { Bound } from './form';
import { Frame, Section } from './Frame';
import { Member } from './Member';
import { Rows } from './Rows';
import { useTexts } from './texts';
import { fieldOf, listOf, objectOf, textOf } from './values';

const types = ['string', 'number', 'boolean', 'array', 'object', 'binary'] as const;

/** Names with typed values. */
export function AssignmentsField(bound: Bound) {
  const { path, value, onChange } = bound;
  const t = useTexts();
  return (
    <Section {...bound}>
      <Rows
        noun={t('field')}
        rows={listOf(fieldOf(value, 'assignments'))}
        create={() => ({ id: newId(), name: '', value: '', type: 'string' })}
        onChange={(assignments) => onChange({ ...objectOf(value), assignments })}
      >
        {(row, index, change) => (
          <Assignment {...bound} path={`${path}.assignments[${index}]`} value={row} onChange={change} />
        )}
      </Rows>
    </Section>
  );
}

function Assignment(bound: Bound) {
  const { path, value: row, onChange } = bound;
  const t = useTexts();
  const [type, value] = [textOf(fieldOf(row, 'type')), fieldOf(row, 'value') ?? ''];
  const retype = (to: string) => onChange({ ...objectOf(row), type: to, value: converted(value, to) });
  return (
    <>
      <div className="parameter-pair">
        <Member of={bound} property={{ name: 'name', displayName: t('name'), type: 'string', default: '' }} />
        <Frame property={{ name: 'type', displayName: t('type') }} path={`${path}.type`}>
          {(control) => (
            <select className="input" {...control} value={type} onChange={(event) => retype(event.target.value)}>
              {!types.some((one) => one === type) && <option>{type}</option>}
              {types.map((one) => (
                <option key={one} value={one}>
                  {t(`type.${one}`)}
                </option>
              ))}
            </select>
          )}
        </Frame>
      </div>
      <Member
        of={bound}
        property={{ name: 'value', displayName: t('value'), type: kindOf(type, value), default: '' }}
      />
    </>
  );
}

/** The node converts text, so a file may well have "true" for a boolean. */
function kindOf(type: string, value: Json): string {
  return type === 'number' || (type === 'boolean' && typeof value === 'boolean') ? type : 'string';
}
