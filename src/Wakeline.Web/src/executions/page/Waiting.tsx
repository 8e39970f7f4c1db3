import { path } from '../../api/client';
import { isObject } from '../../api/json';
import type { WorkflowNode } from '../../graph/workflow';
import { useFormats } from '../../text/useFormats';
import { Copyable } from '../../ui/Copyable';
import { Notice } from '../../ui/Notice';
import { useNow } from '../../ui/Time';
import type { Outline, Wait } from '../outline';
import { useTexts } from '../texts';
import { ToCommand, ToOthers } from './links';

/** What the execution waits for, and how to get to that. */
export function Waiting({ of: { execution, workflow, nextNode }, wait }: { of: Outline; wait: Wait }) {
  const t = useTexts();
  const { waitingFor, waitTill } = execution;
  const node = workflow?.nodes.find((one) => one.name === nextNode);
  const isPause = waitingFor === 'time' && node !== undefined && node.type !== 'n8n-nodes-base.wait';
  const reason = isPause ? 'pause' : wait.isForm ? 'form' : (waitingFor ?? 'time');
  const unlisted = wait.parts - wait.commands.length;
  return (
    <Notice tone="asleep">
      <div className="waiting">
        <strong>
          {nextNode === null
            ? t(`awaits.${waitingFor ?? 'time'}`)
            : t(`wait.${reason}`, { node: nextNode, count: wait.parts })}
        </strong>
        {waitTill && <Countdown to={waitTill} isDeadline={waitingFor !== 'time'} />}
        {wait.resumeUrl && <Resume url={wait.resumeUrl} isForm={wait.isForm} node={node} />}
        {wait.fanoutId && <ToOthers href={path`/fanouts/${wait.fanoutId}`}>{t('openFanOut')}</ToOthers>}
        {wait.commands.length > 0 && (
          <ul>
            {wait.commands.map((command) => (
              <li key={command.id}>
                <ToCommand of={command} />
              </li>
            ))}
            {unlisted > 0 && <li>{t('andMore', { count: unlisted })}</li>}
          </ul>
        )}
      </div>
    </Notice>
  );
}

function Countdown({ to, isDeadline }: { to: string; isDeadline: boolean }) {
  const t = useTexts();
  const formats = useFormats();
  const seconds = Math.ceil((Date.parse(to) - useNow()) / 1000);
  const values = { time: formats.dateTime(to), left: formats.duration(Math.max(seconds, 0) * 1000) };
  return <span role="timer">{seconds > 0 ? t(isDeadline ? 'deadline' : 'countdown', values) : t('due')}</span>;
}

function Resume({ url, isForm, node }: { url: string; isForm: boolean; node: WorkflowNode | undefined }) {
  const t = useTexts();
  const { options, httpMethod } = node?.parameters ?? {};
  const suffix = isObject(options) && typeof options['webhookSuffix'] === 'string' ? options['webhookSuffix'] : '';
  const method = typeof httpMethod === 'string' ? httpMethod : 'GET';
  const isComputed = suffix.startsWith('=');
  const address = suffix === '' || isComputed ? url : `${url}/${suffix.replace(/^\/+/, '')}`;
  return (
    <>
      <span>
        {isForm ? t('resumeForm') : t('resumeCall', { method })}{' '}
        {isComputed && t('resumeSuffix', { suffix: suffix.slice(1) })}
      </span>
      <Copyable text={address} />
    </>
  );
}
