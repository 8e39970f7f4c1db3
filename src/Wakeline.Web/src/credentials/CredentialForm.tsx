import { useState } from 'react';
import { api, path } from '../api/client';
import { isObject, tryJson, type JsonObject } from '../api/json';
import { ParameterForm } from '../parameters/ParameterForm';
import { Copyable } from '../ui/Copyable';
import { CheckField, TextArea, TextField } from '../ui/Field';
import { FormDialog } from '../ui/FormDialog';
import { Notice } from '../ui/Notice';
import { toast } from '../ui/Toasts';
import { needsConsent, type Credential, type CredentialType } from './credential';
import { asWithheld, changesOf, rateLimitFields, withheld } from './fields';
import { RateLimitFields } from './RateLimitFields';
import { useTexts } from './texts';

interface Props {
  type: CredentialType;
  stored: Credential | undefined;
  redirectUri: string | null | undefined;
  onSaved: (credential: Credential) => void;
  onClose: () => void;
}

export function CredentialForm({ type, stored, redirectUri, onSaved, onClose }: Props) {
  const t = useTexts();
  const { fieldsSet = [], options = {} } = stored ?? {};
  const isLimit = (name: string) => rateLimitFields.some((field) => field === name);
  const optionsWhere = (wanted: (name: string) => boolean) =>
    Object.fromEntries(Object.entries(options).filter(([name]) => wanted(name)));
  const [name, setName] = useState(stored?.name ?? '');
  const [values, setValues] = useState(() => optionsWhere((name) => !isLimit(name)));
  const [limit, setLimit] = useState(() => optionsWhere(isLimit));
  const [json, setJson] = useState('');
  const [cleared, setCleared] = useState<string[]>([]);

  const properties = type.properties?.filter((property) => !isLimit(property.name)) ?? [];
  const unseen = withheld(properties, fieldsSet, options);
  const kept = unseen.filter((property) => !cleared.includes(property.name));
  const clearable = unseen.filter((property) => !property.required);
  const isUnreadable = stored !== undefined && stored.fieldsSet === undefined;

  async function save() {
    const keptNames = kept.map((property) => property.name);
    const fields = properties.length > 0 ? changesOf(values, keptNames, cleared) : readFields(json, t('fieldsInvalid'));
    const body = { name: name.trim(), data: { ...fields, ...limit } };
    const saved = await (stored
      ? api.patch<Credential>(path`credentials/${stored.id}`, { ...body, isPartialData: !isUnreadable })
      : api.post<Credential>('credentials', { ...body, type: type.name }));
    toast('good', t('saved', { name: saved.name }));
    onSaved(saved);
  }

  return (
    <FormDialog title={type.displayName} submitLabel={t('save')} onSubmit={save} onClose={onClose}>
      {isUnreadable && <Notice tone="warn">{t('unreadableText')}</Notice>}
      <TextField
        label={t('ownName')}
        name="name"
        hint={stored && !isUnreadable && t('keptHint')}
        required
        maxLength={255}
        value={name}
        onChange={setName}
      />
      {redirectUri && needsConsent({ type: type.name, options: values }) && (
        <div className="field">
          <span className="field-note">{t('redirectUri')}</span>
          <Copyable text={redirectUri} />
        </div>
      )}
      {properties.length > 0 ? (
        <ParameterForm
          name="data"
          properties={properties.map((one) => (kept.includes(one) ? asWithheld(one, t('kept')) : one))}
          values={values}
          onChange={setValues}
          allowsExpressions={false}
          secretsSet={fieldsSet.filter((field) => !cleared.includes(field))}
        />
      ) : (
        <TextArea
          label={t('fields')}
          name="data"
          hint={fieldsSet.length > 0 ? t('fieldsStored', { names: fieldsSet.join(', ') }) : t('fieldsHint')}
          placeholder='{"apiKey": "…"}'
          spellCheck={false}
          value={json}
          onChange={setJson}
        />
      )}
      {clearable.length > 0 && (
        <details className="credential-more">
          <summary>{t('clear')}</summary>
          {clearable.map(({ name, displayName }) => (
            <CheckField
              key={name}
              label={t('clearField', { name: displayName })}
              value={cleared.includes(name)}
              onChange={(clears) => setCleared(clears ? [...cleared, name] : cleared.filter((one) => one !== name))}
            />
          ))}
        </details>
      )}
      <RateLimitFields usual={type.rateLimit} values={limit} onChange={setLimit} />
    </FormDialog>
  );
}

/** The parser's own complaint is dropped, since it may quote a secret. */
function readFields(json: string, complaint: string): JsonObject {
  const fields = tryJson(json.trim() || '{}');
  if (!isObject(fields)) {
    throw new Error(complaint);
  }

  return fields;
}
