import type { WorkflowNode } from '../graph/workflow';

/** A random UUID. Over plain HTTP, browsers have no crypto.randomUUID. */
export function newId(): string {
  return 'xxxxxxxx-xxxx-4xxx-8xxx-xxxxxxxxxxxx'.replace(/x/g, () =>
    ((crypto.getRandomValues(new Uint8Array(1))[0] ?? 0) % 16).toString(16),
  );
}

/** A copy that answers at an address of its own, unless someone has typed that address. */
export function withOwnWebhook<Node extends WorkflowNode>(node: Node): Node {
  if (!node.webhookId) {
    return node;
  }

  const webhookId = newId();
  const isPath = node.parameters?.['path'] === node.webhookId;
  return { ...node, webhookId, ...(isPath && { parameters: { ...node.parameters, path: webhookId } }) };
}
