// Reads {secret, headers, body} from standard input, and fails unless the reference library accepts the signature.
import process from 'node:process';
import { json } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';

const { secret, headers, body } = await json(process.stdin);
new Webhook(secret).verify(body, headers);
