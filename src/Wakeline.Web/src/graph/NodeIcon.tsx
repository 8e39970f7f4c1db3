import './NodeIcon.css';
import { useQuery } from '@tanstack/react-query';
import * as icons from 'lucide-react';
import { send } from '../api/client';
import type { NodeGroup, NodeType } from './nodeTypes';

const byGroup: Record<NodeGroup, icons.LucideIcon> = {
  trigger: icons.Zap,
  flow: icons.Route,
  data: icons.Shapes,
  files: icons.File,
  network: icons.Globe,
  agents: icons.Sparkles,
};

// By what follows the last dot in a built-in type.
const byName: Record<string, icons.LucideIcon | undefined> = {
  agent: icons.Bot,
  agentTool: icons.Bot,
  aggregate: icons.Combine,
  chainLlm: icons.Link,
  chatTrigger: icons.MessagesSquare,
  code: icons.Braces,
  compareDatasets: icons.GitCompareArrows,
  compression: icons.FileArchive,
  convertToFile: icons.FileOutput,
  cron: icons.CalendarClock,
  crypto: icons.KeyRound,
  dateTime: icons.Calendar,
  emailSend: icons.Mail,
  errorTrigger: icons.Bug,
  eventTrigger: icons.Inbox,
  executeWorkflow: icons.Workflow,
  executeWorkflowTrigger: icons.LogIn,
  extractFromFile: icons.FileInput,
  fanOut: icons.Split,
  filter: icons.Funnel,
  form: icons.ClipboardList,
  formTrigger: icons.ClipboardList,
  function: icons.Braces,
  functionItem: icons.Braces,
  html: icons.CodeXml,
  htmlExtract: icons.CodeXml,
  if: icons.Signpost,
  limit: icons.Scissors,
  manualTrigger: icons.MousePointerClick,
  markdown: icons.FileText,
  memoryBufferWindow: icons.Brain,
  memoryPostgresChat: icons.Database,
  merge: icons.Merge,
  neon: icons.Database,
  noOp: icons.ArrowRight,
  postgres: icons.Database,
  postgresTrigger: icons.DatabaseZap,
  removeDuplicates: icons.CopyMinus,
  respondToWebhook: icons.Reply,
  scheduleTrigger: icons.CalendarClock,
  sendToChannel: icons.Send,
  set: icons.PenLine,
  sort: icons.ArrowDownUp,
  splitInBatches: icons.Repeat,
  splitOut: icons.Ungroup,
  stickyNote: icons.StickyNote,
  stopAndError: icons.OctagonX,
  summarize: icons.Sigma,
  switch: icons.Waypoints,
  timer: icons.AlarmClock,
  toolCalculator: icons.Calculator,
  toolCode: icons.Braces,
  toolHttpRequest: icons.Globe,
  toolThink: icons.Lightbulb,
  toolWorkflow: icons.Workflow,
  wait: icons.Hourglass,
  webhook: icons.Webhook,
  writeResult: icons.CheckCheck,
  xml: icons.CodeXml,
};

/** A package's own icon, or one for what the node does. It is as large as the font. */
export function NodeIcon({ type }: { type: NodeType | undefined }) {
  const own = useOwnIcon(type?.iconUrl ?? null);
  const group = type?.group[0];
  const builtIn = type?.package === null ? byName[type.type.replace(/.*\./, '')] : undefined;
  const Icon = builtIn ?? (group ? byGroup[group] : icons.CircleQuestionMark);
  return (
    <span className="node-icon" data-group={group}>
      {own ? <img src={own} alt="" /> : <Icon />}
    </span>
  );
}

/** An image cannot send the key. A data: URL, unlike a blob: one, has no origin even if it is opened by itself. */
function useOwnIcon(url: string | null): string | undefined {
  return useQuery({
    queryKey: ['fixed', url],
    enabled: url !== null,
    staleTime: Infinity,
    queryFn: async () => {
      const image = await (await send('GET', url ?? '')).blob();
      const bytes = Array.from(new Uint8Array(await image.arrayBuffer()), (byte) => String.fromCharCode(byte));
      return `data:${image.type};base64,${btoa(bytes.join(''))}`;
    },
  }).data;
}
