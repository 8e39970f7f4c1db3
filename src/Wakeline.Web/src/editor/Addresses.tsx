import type { InspectedNode } from '../graph/inspection';
import { Copyable } from '../ui/Copyable';

/** Where a trigger answers. A server that has no public URL gives only paths. */
export function Addresses({ of: { webhooks = [] } }: { of: InspectedNode }) {
  return [...Map.groupBy(webhooks, (webhook) => webhook.url)].map(([url, alike]) => (
    <div key={url} className="address">
      <code className="muted">{alike.map((webhook) => webhook.method).join(', ')}</code>
      <Copyable text={url.startsWith('/') ? location.origin + url : url} />
    </div>
  ));
}
