import { Server } from '@colyseus/core';
import { WebSocketTransport } from '@colyseus/ws-transport';
import { WebSocket } from 'ws';
import { FieldRoom } from './room.js';

// To take a client back, Colyseus reads a global that Node has only from version 22.
if (!('WebSocket' in globalThis)) Object.assign(globalThis, { WebSocket });

/** To spread rooms over processes or machines, give this Colyseus's Redis `presence` and `driver`, and a `publicAddress`. */
export async function listen(port: number, host: string): Promise<Server> {
  const server = new Server({ transport: new WebSocketTransport(), greet: false, gracefullyShutdown: false });
  server.define('field', FieldRoom);
  await server.listen(port, host);
  return server;
}
