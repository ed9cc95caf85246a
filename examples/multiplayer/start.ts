// Starts the game's server, and Vite to serve its page. Both listen on the loopback address unless --host gives another.
import { parseArgs } from 'node:util';
import { createServer } from 'vite';
import { PORT } from './scenario.js';
import { listen } from './server.js';

const { host, port } = parseArgs({
  options: { host: { type: 'string', default: '127.0.0.1' }, port: { type: 'string', default: `${PORT}` } },
}).values;

await listen(Number(port), host);
const site = await (await createServer({ server: { host } })).listen();
const [address] = [...(site.resolvedUrls?.local ?? []), ...(site.resolvedUrls?.network ?? [])];
console.log(`Open ${address}examples/multiplayer/?port=${port} in two to eight windows.`);
