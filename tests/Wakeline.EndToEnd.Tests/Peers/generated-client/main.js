// Runs the compiled program with a key and a channel, and fails unless it has read the result.
import assert from 'node:assert/strict';
import process from 'node:process';
import { shout } from './out/shout.js';

const { state, result } = await shout(process.argv[2], process.argv[3]);
assert.deepEqual({ state, result }, { state: 'completed', result: { text: 'GOOD MORNING' } });
