import { isObject, tryJson, type Json, type JsonObject } from '../api/json';
import type { Workflow } from '../graph/workflow';

/**
 * A workflow that the server has accepted, in the shape that its type promises. The server keeps a file as it came:
 * exports from a database have objects as text, PHP writes an empty one as [], and a name may be a number.
 */
export function tidy<Whole extends Workflow>(workflow: Whole): Whole {
  const mended = mend(workflow as unknown as JsonObject, {
    nodes: (nodes) => asList(nodes).map((node) => mend(asObject(node), nodeMenders)),
    connections: (connections) => mapValues(connections, (types) => mapValues(types, mendOutputs)),
    settings: asObject,
    pinData: (pins) => pins && mapValues(pins, (items) => items && asItems(items)),
  });
  return { ...mended, connections: mended['connections'] ?? {} } as unknown as Whole;
}

type Menders = Record<string, (value: Json) => Json>;

const nodeMenders: Menders = { name: asText, type: asText, parameters: asObject, position: asList };

function mend(fields: JsonObject, menders: Menders): JsonObject {
  const mended = Object.entries(menders).flatMap(([name, mender]) =>
    fields[name] === undefined ? [] : [[name, mender(fields[name])] as const],
  );
  return { ...fields, ...Object.fromEntries(mended) };
}

function mendOutputs(outputs: Json): Json {
  const endMenders: Menders = { node: asText, index: Number };
  return asList(outputs).map((ends) => ends && asList(ends).map((end) => mend(asObject(end), endMenders)));
}

/** Old files pin the items' bare fields. */
function asItems(pinned: Json): Json {
  const items = Array.isArray(pinned) ? pinned : [pinned];
  return items.map((item) => (isObject(item) && isObject(item['json']) ? item : { json: item }));
}

function mapValues(fields: Json, map: (value: Json) => Json): JsonObject {
  return Object.fromEntries(Object.entries(asObject(fields)).map(([name, value]) => [name, map(value)]));
}

function asObject(value: Json): JsonObject {
  const read = unquoted(value);
  return isObject(read) ? read : {};
}

function asList(value: Json): Json[] {
  const read = unquoted(value);
  return Array.isArray(read) ? read : [];
}

function asText(value: Json): string {
  return typeof value === 'string' ? value : JSON.stringify(value);
}

function unquoted(value: Json): Json {
  return typeof value === 'string' ? (tryJson(value) ?? null) : value;
}
