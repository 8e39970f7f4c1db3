// graphile-worker in this process. It prints jobs a second for "drain", and the median milliseconds from adding a job
// to its start for "latency".
import assert from 'node:assert/strict';
import { performance } from 'node:perf_hooks';
import { argv, stdout } from 'node:process';
import { setTimeout } from 'node:timers/promises';
import { Logger, makeWorkerUtils, run } from 'graphile-worker';

const [connectionString, mode] = argv.slice(2);
const count = Number(argv[4]);
const shared = { connectionString, logger: new Logger(() => () => {}), noHandleSignals: true };
const utils = await makeWorkerUtils(shared);
await utils.migrate();

const ask = async (sql) => (await utils.withPgClient((client) => client.query(sql))).rows;

async function drain() {
  for (let first = 0; first < count; first += 10_000) {
    const numbers = Array.from({ length: Math.min(10_000, count - first) }, (_, offset) => first + offset);
    await utils.addJobs(numbers.map((number) => ({ identifier: 'square', payload: { number } })));
  }

  await ask('VACUUM ANALYZE');
  const squares = new Map();
  const { promise: allRan, resolve } = Promise.withResolvers();
  const square = ({ number }) => {
    if (squares.set(number, number * number).size === count) {
      resolve();
    }
  };
  const worker = { localQueue: { size: Number(argv[5]) }, completeJobBatchDelay: 0, failJobBatchDelay: 0 };
  const began = performance.now();
  const runner = await run({ ...shared, concurrency: 24, maxPoolSize: 25, taskList: { square }, preset: { worker } });
  await allRan;
  while ((await ask('SELECT FROM graphile_worker._private_jobs LIMIT 1')).length > 0) {
    await setTimeout(5);
  }

  const seconds = (performance.now() - began) / 1000;
  await runner.stop();
  return count / seconds;
}

async function latency() {
  let started;
  const square = ({ number }) => started({ number, at: performance.now() });
  const runner = await run({ ...shared, concurrency: 1, taskList: { square } });
  const times = [];
  for (let number = 0; number < 2 * count; number++) {
    await setTimeout(5);
    const start = new Promise((resolve) => (started = resolve));
    const began = performance.now();
    await utils.addJob('square', { number });
    assert.equal((await start).number, number);
    times.push((await start).at - began);
  }

  await runner.stop();
  return times.slice(count).sort((left, right) => left - right)[Math.floor(count / 2)];
}

stdout.write(`${mode === 'drain' ? await drain().then(drain) : await latency()}\n`);
await utils.release();
