import { useMemo } from 'react';
import type { InspectedNode, WorkflowProblem } from '../graph/inspection';
import { isWithin, type Evaluator } from '../parameters/form';
import { scopeOf, type NodeDescription } from '../parameters/nodeDescription';
import { ParameterForm } from '../parameters/ParameterForm';
import { Copyable } from '../ui/Copyable';
import { Markdown } from '../ui/Markdown';
import { Notice } from '../ui/Notice';
import { CredentialField } from './CredentialField';
import { credentialsInUse, decidesCredentials, withCredentialChoices } from './credentialUses';
import { useTexts } from './texts';
import type { Copy } from './useCopy';

interface Props {
  copy: Copy;
  description: NodeDescription;
  inspected: InspectedNode | undefined;
  problems: WorkflowProblem[];
  evaluator: Evaluator | undefined;
  readOnly: boolean;
}

/** The dialog says these itself, in the user's language. */
const saidOtherwise = ['hint', 'deprecated', 'missing_credential'];

export function ParametersTab({ copy, description, inspected, problems, evaluator, readOnly }: Props) {
  const t = useTexts();
  const { node, change } = copy;
  const properties = useMemo(() => withCredentialChoices(description), [description]);
  const scope = scopeOf(node, description);
  const shown = scope.applicable();
  const undescribed = Object.keys(scope.given).filter((name) => !properties.some((one) => one.name === name));
  const hasField = ({ parameter }: WorkflowProblem) =>
    [...shown.map(({ name }) => name), ...undescribed].some((name) => isWithin(parameter ?? '', name));
  const credentials = credentialsInUse(description, scope, node).map((use) => (
    <CredentialField key={use.name} use={use} copy={copy} readOnly={readOnly} />
  ));
  const { deprecation, hints = [], differences = [] } = description;
  return (
    <>
      {deprecation && <Notice tone="warn">{t('deprecated', { advice: deprecation })}</Notice>}
      {problems
        .filter((problem) => !hasField(problem) && !saidOtherwise.includes(problem.code))
        .map(({ severity, message }, index) => (
          <Notice key={index} tone={severity === 'error' ? 'bad' : 'warn'}>
            {message}
          </Notice>
        ))}
      {inspected?.webhooks?.map(({ method, url }) => (
        <div key={`${method} ${url}`} className="field">
          <span className="field-note">{t('answers', { method })}</span>
          <Copyable text={url.startsWith('/') ? location.origin + url : url} />
        </div>
      ))}
      <ParameterForm
        {...{ properties, node, evaluator, readOnly }}
        values={scope.given}
        version={scope.version}
        allowsExpressions
        findings={problems}
        insert={{
          after: shown.findLast(({ name }) => decidesCredentials(description, name))?.name,
          content: credentials,
        }}
        onChange={(parameters) => change((old) => ({ ...old, parameters }))}
      />
      {properties.length === 0 && undescribed.length === 0 && <p className="muted">{t('noParameters')}</p>}
      {hints
        .filter((hint) => scope.holds(hint.displayOptions))
        .map(({ message, type }) => (
          <Notice key={message} tone={type === 'warning' ? 'warn' : 'busy'}>
            <Markdown text={message} />
          </Notice>
        ))}
      {differences.length > 0 && (
        <details className="node-dialog-differences">
          <summary>{t('differenceCount', { count: differences.length })}</summary>
          <Markdown text={differences.map((difference) => `- ${difference}`).join('\n')} />
        </details>
      )}
    </>
  );
}
