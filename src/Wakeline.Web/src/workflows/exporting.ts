import { download } from '../data/download';

const serversOwn = ['activeVersionId', 'activationError', 'createdAt', 'updatedAt'];

/** Saves it as a file that n8n can import too. */
export function exportWorkflow(workflow: { name: string } & Record<string, unknown>): void {
  const fields = Object.entries(workflow).filter(
    ([name, value]) => !serversOwn.includes(name) && !(name === 'staticData' && value === null),
  );
  const name = workflow.name.replace(/[\p{Cc}"*/:<>?\\|]/gu, '_').slice(0, 120);
  download(`${name.toWellFormed()}.json`, `${JSON.stringify(Object.fromEntries(fields), null, 2)}\n`);
}
