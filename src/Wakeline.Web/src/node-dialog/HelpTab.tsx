import { useRead } from '../api/queries';
import type { WorkflowNode } from '../graph/workflow';
import { scopeOf, type NodeDescription } from '../parameters/nodeDescription';
import { Markdown } from '../ui/Markdown';
import { Facts } from '../ui/Page';
import { Loaded } from '../ui/States';
import { useTexts } from './texts';

const sections = ['inputs', 'outputs', 'details', 'references'] as const;

type Help = Record<(typeof sections)[number] | 'description', string>;

export function HelpTab({ node, description }: { node: WorkflowNode; description: NodeDescription }) {
  const t = useTexts();
  const { displayName, helpUrl, differences = [], defaultVersion, package: from, translatedBy } = description;
  const { version } = scopeOf(node, description);
  const [own, newest] = [String(version), String(defaultVersion)];
  return (
    <div className="node-dialog-tab stack">
      <h3>{displayName}</h3>
      {helpUrl ? <Written url={helpUrl} /> : <Markdown text={description.description ?? ''} />}
      {differences.length > 0 && (
        <Part title={t('differences')} text={differences.map((difference) => `- ${difference}`).join('\n')} />
      )}
      <Facts
        facts={[
          [t('type'), <code key="type">{node.type}</code>],
          [t('version'), version < defaultVersion ? t('olderVersion', { own, newest }) : own],
          [t('package'), from ? `${from.name} ${from.version}` : t('builtIn')],
        ]}
      />
      {translatedBy && <p className="field-note">{t('translatedBy', { by: translatedBy })}</p>}
    </div>
  );
}

function Written({ url }: { url: string }) {
  const t = useTexts();
  return (
    <Loaded query={useRead<Help>(url, { isFixed: true })}>
      {(help) => (
        <>
          <Markdown text={help.description} />
          {sections.map((name) => help[name] && <Part key={name} title={t(`help.${name}`)} text={help[name]} />)}
        </>
      )}
    </Loaded>
  );
}

function Part({ title, text }: { title: string; text: string }) {
  return (
    <div className="field">
      <h3>{title}</h3>
      <Markdown text={text} />
    </div>
  );
}
