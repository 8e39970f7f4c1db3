// A user's program. It is checked strictly against the types of api.ts, which the test generates beside it.
import * as wakeline from './api.js';

/**
 * Sends a command, does it as a worker would, and returns it as its sender then reads it.
 * @param {string} key
 * @param {string} channel
 * @returns {Promise<wakeline.Command>}
 */
export async function shout(key, channel) {
  wakeline.defaults.headers = { Authorization: `Bearer ${key}` };
  const send = () =>
    wakeline.sendCommand(channel, { command: 'good morning', timeoutSeconds: 600 }, { idempotencyKey: 'once' });
  await send();
  const sent = await send();

  const { data: claimed } = await wakeline.claimCommands(channel, { max: 10, leaseSeconds: 600 });
  for (const { id, leaseToken, command } of claimed) {
    await wakeline.reportResult(id, { leaseToken, result: { text: command.toUpperCase() } });
  }

  return wakeline.getCommand(sent.id, { wait: 60 });
}
