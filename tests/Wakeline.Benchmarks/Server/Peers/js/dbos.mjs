// DBOS in this process: workflows of three steps that only add one. It prints workflows a second.
import assert from 'node:assert/strict';
import { performance } from 'node:perf_hooks';
import { argv, stdout } from 'node:process';
import { DBOS } from '@dbos-inc/dbos-sdk';

const [atOnce, warmUp, length] = argv.slice(3).map(Number);

const addThree = DBOS.registerWorkflow(
  async (number) => {
    const first = await DBOS.runStep(async () => number + 1, { name: 'first' });
    const second = await DBOS.runStep(async () => first + 1, { name: 'second' });
    return DBOS.runStep(async () => second + 1, { name: 'third' });
  },
  { name: 'addThree' },
);
const database = { systemDatabaseUrl: argv[2], systemDatabasePoolSize: 20 };
DBOS.setConfig({ name: 'bench', ...database, enableOTLP: false, runAdminServer: false });
await DBOS.launch();

const from = performance.now() + warmUp * 1000;
const until = from + length * 1000;
let counted = 0;

async function runOneByOne() {
  for (let number = 0; performance.now() < until; number++) {
    assert.equal(await addThree(number), number + 3);
    counted += performance.now() >= from && performance.now() < until ? 1 : 0;
  }
}

await Promise.all(Array.from({ length: atOnce }, runOneByOne));
await DBOS.shutdown();
stdout.write(`${counted / length}\n`);
