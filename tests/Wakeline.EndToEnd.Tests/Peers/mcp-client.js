// Reads {url, key, command?, workflowId} from standard input. With the official MCP client, it sets, lists and cancels
// a timer, and patches and runs the workflow. With a command it connects over stdio, and otherwise over HTTP.
import assert from 'node:assert/strict';
import process from 'node:process';
import { json } from 'node:stream/consumers';
import { URL } from 'node:url';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { StreamableHTTPClientTransport } from '@modelcontextprotocol/sdk/client/streamableHttp.js';

const { url, key, command, workflowId } = await json(process.stdin);
const transport = command
  ? new StdioClientTransport({
    command: command[0],
    args: command.slice(1),
    env: { ...process.env, WAKELINE_URL: url, WAKELINE_API_KEY: key },
  })
  : new StreamableHTTPClientTransport(new URL('mcp', url), {
    requestInit: { headers: { Authorization: `Bearer ${key}` } },
  });

const client = new Client({ name: 'wakeline-tests', version: '1.0.0' });
const protocolErrors = [];
client.onerror = (error) => protocolErrors.push(error);
await client.connect(transport);

async function call(name, args) {
  const result = await client.callTool({ name, arguments: args });
  assert.ok(!result.isError, result.content[0].text);
  assert.deepEqual(result.structuredContent, JSON.parse(result.content[0].text));
  return result.structuredContent;
}

assert.equal(client.getServerVersion().name, 'wakeline');
assert.match(client.getInstructions(), new RegExp(workflowId));
assert.equal((await client.listTools()).tools.length, 14);
await client.ping();

const timer = await call('set_timer', { name: 'tea', prompt: 'Pour it, schön heiß. 🍵', interval: 600 });
assert.ok(Math.abs(Date.parse(timer.nextFirings[0]) - Date.parse(timer.now) - 600_000) < 60_000);
const listed = await call('list_timers', {});
assert.deepEqual(listed.data.map((one) => [one.id, one.prompt]), [[timer.id, 'Pour it, schön heiß. 🍵']]);
assert.equal((await call('cancel_timer', { name: 'tea' })).state, 'cancelled');
assert.deepEqual((await call('list_timers', {})).data, []);

const { versionId } = await call('get_workflow', { workflowId });
const ops = [
  { type: 'addNode', node: { name: 'Double', type: 'n8n-nodes-base.code', typeVersion: 2 } },
  { type: 'setParam', nodeId: 'Double', paramPath: 'jsCode', value: 'return { n: $json.n * 2 };' },
  { type: 'connect', from: { nodeId: 'Start' }, to: { nodeId: 'Double' } },
];
assert.equal((await call('patch_workflow', { workflowId, versionId, ops })).runnable, true);
assert.deepEqual((await call('run_workflow', { workflowId, input: { n: 21 }, waitSeconds: 50 })).output, [{ n: 42 }]);

const stale = await client.callTool({ name: 'patch_workflow', arguments: { workflowId, versionId, ops } });
assert.deepEqual([stale.isError, stale.structuredContent.code], [true, 'stale_version']);
await assert.rejects(client.callTool({ name: 'make_tea' }), /set_timer/);

assert.deepEqual(protocolErrors, []);
await client.close();
