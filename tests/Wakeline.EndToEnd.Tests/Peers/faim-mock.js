// FAIM's forecast API on loopback, read and written with the JavaScript implementation of Arrow. It prints its URL,
// and ends when its input does. Step n of a forecast is the last value of the history plus n, plus the quantile's
// level. What it was asked comes back as the transaction's id.
import { createServer } from 'node:http';
import process from 'node:process';
import { buffer } from 'node:stream/consumers';
import { Field, Float32, RecordBatch, Schema, Struct, Table, makeData, tableFromIPC, tableToIPC } from 'apache-arrow';

const arrow = 'application/vnd.apache.arrow.stream';

/**
 * Writes the values in two record batches, as a stream may.
 * @param {string} name
 * @param {number[]} shape
 * @param {number[]} values
 * @param {object} facts
 */
function write(name, shape, values, facts) {
  const metadata = new Map([['shape', JSON.stringify(shape)], ['dtype', 'float32']]);
  const field = new Field(name, new Float32(), true, metadata);
  const schema = new Schema([field], new Map([['user_meta', JSON.stringify(facts)]]));
  const batches = [values.slice(0, 1), values.slice(1)].map(part => {
    const children = [makeData({ type: field.type, data: Float32Array.from(part) })];
    return new RecordBatch(schema, makeData({ type: new Struct([field]), length: part.length, children }));
  });
  return tableToIPC(new Table(schema, batches), 'stream');
}

/**
 * @param {string} path
 * @param {Table} table
 */
function forecast(path, table) {
  const [{ name, type, metadata }] = table.schema.fields;
  const shape = JSON.parse(metadata.get('shape'));
  const settings = JSON.parse(table.schema.metadata.get('user_meta'));
  const x = [...table.getChild('x')];
  const [batch, steps, features] = shape;
  const levels = settings.quantiles ?? Array(features).fill(0);
  const values = [];
  for (let series = 1; series <= batch; series++) {
    const last = (series * steps - 1) * features;
    for (let step = 1; step <= settings.horizon; step++) {
      values.push(...levels.map((level, index) => x[last + index % features] + step + level));
    }
  }
  const asked = { path, name, type: `${type}`, dtype: metadata.get('dtype'), shape, x, settings };
  return write(settings.output_type, [batch, settings.horizon, levels.length], values, {
    model_name: path.split('/')[4],
    model_version: '1.2',
    transaction_id: JSON.stringify(asked),
    cost_amount: 0.25,
    cost_currency: 'USD',
  });
}

const server = createServer(async (request, response) => {
  const body = await buffer(request);
  if (request.headers.authorization !== 'Bearer faim-key') {
    const message = `${request.headers.authorization} is not a key.`;
    response.writeHead(401).end(JSON.stringify({ error_code: 'INVALID_API_KEY', message, request_id: 'r1' }));
  } else if (request.method !== 'POST' || request.headers['content-type'] !== arrow) {
    response.writeHead(415).end();
  } else {
    response.writeHead(200, { 'content-type': arrow }).end(forecast(request.url, tableFromIPC(body)));
  }
});
server.listen(0, '127.0.0.1', () => process.stdout.write(`http://127.0.0.1:${server.address().port}\n`));
process.stdin.on('end', () => process.exit()).resume();
