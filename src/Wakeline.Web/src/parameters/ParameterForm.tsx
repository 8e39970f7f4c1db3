import './ParameterForm.css';
import type { JsonObject } from '../api/json';
import type { Property } from './description';
import { Fields, type Insert } from './Fields';
import { withFilterRules } from './filters';
import { Form, type FormSettings } from './form';
import { Scope } from './scope';

interface Props extends FormSettings {
  properties: readonly Property[];
  values: JsonObject;
  /** The values with the user's change. Defaults are not filled in, and what is not described is kept. */
  onChange: (values: JsonObject) => void;
  /** The node's version, for display conditions. */
  version?: number;
  insert?: Insert;
}

/** The fields of a node or a credential, made from its description. */
export function ParameterForm({ properties, values, onChange, version = 1, insert, ...settings }: Props) {
  const scope = new Scope(properties, values, version);
  const change = (next: JsonObject) =>
    onChange(withFilterRules(scope, new Scope(properties, next, version), settings.node?.type));
  return (
    <Form value={settings}>
      <fieldset className="parameters" role="none" disabled={settings.readOnly}>
        <Fields scope={scope} prefix="" insert={insert} onChange={change} />
      </fieldset>
    </Form>
  );
}
