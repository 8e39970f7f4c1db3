import type { DescribedPort } from './nodeTypes';

export const Main = 'main';

export interface Port {
  type: string;
  /** Among the ports of its type. */
  index: number;
  label?: string;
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
    const { type, displayName } = typeof port === 'string' ? { type: port, displayName: undefined } : port;
    ports.push({ type, index: countOf(type), label: displayName });
  }

  for (const { type, index } of used) {
    for (let next = countOf(type); next <= Math.min(index, 999); next++) {
      ports.push({ type, index: next });
    }
  }

  return ports;
}

export function handleId({ type, index }: Port): string {
  return `${type}/${index}`;
}
