import type { WorkflowNode } from '../graph/workflow';
import type { Property } from '../parameters/description';
import type { CredentialUse, NodeDescription } from '../parameters/nodeDescription';
import type { Scope } from '../parameters/scope';
import { isExpression } from '../parameters/values';

/** The types of credential that the node uses as it is set up. */
export function credentialsInUse(
  { credentials = [] }: NodeDescription,
  scope: Scope,
  node: WorkflowNode,
): CredentialUse[] {
  const naming = credentials.filter((use) => use.namedByParameter);
  const isOffer = (use: CredentialUse) => naming.some(({ name }) => use.displayOptions?.show?.[name]);
  const uses = credentials
    .filter((use) => !isOffer(use) && scope.holds(use.displayOptions))
    .flatMap((use) => {
      if (!use.namedByParameter) {
        return [use];
      }

      // What an expression will name is not known, so those that the node has stay in sight.
      const named = scope.valueAt(use.name);
      const types = isExpression(named)
        ? Object.keys(node.credentials ?? {})
        : typeof named === 'string'
          ? [named]
          : [];
      return types.filter(Boolean).map((name) => ({
        name,
        displayName: credentials.find((other) => other.name === name)?.displayName ?? name,
        required: use.required,
      }));
    });
  return uses.filter((use) => uses.find(({ name }) => name === use.name) === use);
}

/** A parameter that names a type of credential is text, for which the types that the node knows are offered. */
export function withCredentialChoices({ properties, credentials = [] }: NodeDescription): Property[] {
  return properties.map((property) => {
    const isNaming = credentials.some((use) => use.namedByParameter && use.name === property.name);
    const options = credentials
      .filter((use) => use.displayOptions?.show?.[property.name])
      .map(({ name, displayName }) => ({ name: displayName, value: name }));
    return isNaming && property.type === 'string'
      ? { ...property, type: 'options', options, takesText: true }
      : property;
  });
}

export function decidesCredentials({ credentials = [] }: NodeDescription, parameter: string): boolean {
  return credentials.some(({ name, namedByParameter, displayOptions: { show = {}, hide = {} } = {} }) =>
    [...Object.keys(show), ...Object.keys(hide), namedByParameter && name].includes(parameter),
  );
}
