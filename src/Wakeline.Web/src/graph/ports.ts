import type { DescribedPort } from './nodeTypes';

export const Main = 'main';

export const Tool = 'ai_tool';

export interface Port {
  type: string;
  /** Among the ports of its type. */
  index: number;
  label?: string;
  isError?: boolean;
  /** A connection ends at it. */
  isUsed?: boolean;
}

export interface Ports {
  inputs: Port[];
  outputs: Port[];
}

/** The described ports, and as many more as the connections use, so that every connection can be drawn. */
export function portsOf(described: DescribedPort[], used: Port[]): Port[] {
  const ports: Port[] = [];
  const countOf = (type: string) => ports.filter((port) => port.type === type).length;
  for (const port of described) {
    const { type, displayName, category }: Exclude<DescribedPort, string> =
      typeof port === 'string' ? { type: port } : port;
    ports.push({ type, index: countOf(type), label: displayName, isError: category === 'error' });
  }

  for (const { type, index } of used) {
    for (let next = countOf(type); next <= Math.min(index, 999); next++) {
      ports.push({ type, index: next });
    }
  }

  const usedIds = new Set(used.map(handleId));
  return ports.map((port) => ({ ...port, isUsed: usedIds.has(handleId(port)) }));
}

export function handleId({ type, index }: Port): string {
  return `${type}/${index}`;
}

export function portAt(handle: string | null | undefined): Port {
  const [type = Main, index = 0] = handle?.split('/') ?? [];
  return { type, index: Number(index) };
}
