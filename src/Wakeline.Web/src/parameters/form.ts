import { createContext, use } from 'react';
import type { Json } from '../api/json';
import type { WorkflowNode } from '../graph/workflow';
import type { Property } from './description';
import type { Scope } from './scope';

/** Something that the server has to say of a parameter. */
export interface Finding {
  severity: 'error' | 'warning';
  message: string;
  parameter?: string | null;
}

export interface Evaluation {
  type: 'string' | 'number' | 'boolean' | 'array' | 'object' | 'null' | 'dateTime' | 'undefined' | 'error';
  value: Json;
  error: string | null;
}

export interface Evaluator {
  /** It changes whenever the results may. */
  key: string;
  /** The nodes that expressions can name. */
  nodeNames: string[];
  evaluate: (expression: string, parameter: string, signal?: AbortSignal) => Promise<Evaluation>;
}

export interface FormSettings {
  /** Without it, text that starts with = is only text. */
  allowsExpressions?: boolean;
  readOnly?: boolean;
  /** The fields that have a stored value which the form is not given. They keep it while they are left out. */
  secretsSet?: readonly string[];
  /** The path of the values in a request's body, such as data, by which a refusal marks a field. */
  name?: string;
  /** The node that is being set up, which loads choices from its service. Its blank fields are marked at once. */
  node?: Pick<WorkflowNode, 'type' | 'typeVersion' | 'credentials'>;
  findings?: readonly Finding[];
  evaluator?: Evaluator;
}

export const Form = createContext<FormSettings>({});

export function useForm(): FormSettings {
  return use(Form);
}

/** What every field is given. */
export interface Bound {
  property: Property;
  /** Such as where.values[0].column. */
  path: string;
  /** The level that it is on. */
  scope: Scope;
  /** With the default filled in. */
  value: Json;
  /** Undefined leaves it out. */
  onChange: (value: Json | undefined) => void;
  /** Given if it is one of a collection's options. */
  onRemove?: () => void;
}

export function isWithin(path: string, outer: string): boolean {
  return path === outer || path.startsWith(`${outer}.`) || path.startsWith(`${outer}[`);
}
