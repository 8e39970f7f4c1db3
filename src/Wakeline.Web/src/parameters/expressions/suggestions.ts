import { isObject } from '../../api/json';
import type { Suggestions } from '../../data/CodeEditor';
import { previewOf } from '../../data/preview';
import type { Evaluator } from '../form';

const variables = (
  '$json $input $binary $itemIndex $runIndex $now $today $vars $env $execution $workflow $prevNode $parameter ' +
  '$if $ifEmpty $min $max $jmespath $fromAI DateTime Math JSON Object'
).split(' ');

const items = ['item', 'first()', 'last()', 'all()'];

const members: [owner: RegExp, names: string[]][] = [
  [/^\$input$/, items],
  [/^\$\([^)]*\)$/, [...items, 'isExecuted', 'params']],
  [/^\$execution$/, ['id', 'mode', 'resumeUrl', 'resumeFormUrl', 'customData']],
  [/^\$(now|today)$/, ['toISO()', 'toISODate()', 'toMillis()', 'format', 'plus', 'minus', 'year', 'month', 'day']],
];

const quoted = String.raw`(?:'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*")`;

/** A variable and the steps from it that only read, such as $('Orders').first().json['a b'][0], up to a last dot. */
const chain = new RegExp(
  String.raw`(\$(?:\w+|\(${quoted}\))(?:\??\.\w+(?:\(\))?|\[(?:\d+|${quoted})\])*)(\??\.)(\w*)$`,
);

/** What could come next, given the text before the cursor. Fields are those of the real data. */
export async function suggest(before: string, path: string, evaluator?: Evaluator): Promise<Suggestions | null> {
  const start = before.lastIndexOf('{{');
  const code = before.slice(start + 2).slice(-500);
  if (start < 0 || before.includes('}}', start)) {
    return null;
  }

  const [, owner, dot = '', typed = ''] = chain.exec(code) ?? [];
  if (owner === undefined) {
    const word = /(?<![\w$.'"])(\$(\(['"]?[^'"()]*|\w*)|[A-Z]\w*)$/.exec(code)?.[0];
    const nodes = evaluator?.nodeNames.map((name) => `$(${quote(name)})`) ?? [];
    return word ? { length: word.length, options: [...variables, ...nodes].map((label) => ({ label })) } : null;
  }

  const known = members.find(([pattern]) => pattern.test(owner))?.[1];
  if (known) {
    return { length: typed.length, options: known.map((label) => ({ label })) };
  }

  const { value } = (await evaluator?.evaluate(`={{ ${owner} }}`, path).catch(() => undefined)) ?? {};
  const options = Object.entries(isObject(value) ? value : {}).map(([label, field]) => ({
    label,
    detail: previewOf(field, 40),
    // A name that cannot follow a dot goes in brackets, in place of the dot.
    ...(/^[a-z_$][\w$]*$/i.test(label) ? {} : { text: `[${quote(label)}]`, alsoReplaces: dot === '.' ? 1 : 0 }),
  }));
  return { length: typed.length, options };
}

function quote(name: string): string {
  const escaped = JSON.stringify(name).slice(1, -1).replaceAll('\\"', '"').replaceAll("'", "\\'");
  return `'${escaped.replaceAll('}}', '\\}}')}'`;
}
