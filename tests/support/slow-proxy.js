import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { slowChannel } from './network.js';

/** Passes TCP connections on to a port of this machine, through a `slowChannel` each way. `cut()` breaks them all. */
export async function slowProxy(port) {
  const sockets = new Set();
  function carry(from, to) {
    const channel = slowChannel({ seed: sockets.add(from).size });
    const pass = (chunk) => (chunk ? to.write(chunk) : (clearInterval(timer), to.end()));
    const timer = setInterval(() => channel.receive(performance.now(), pass), 2);
    from.setNoDelay().on('data', (chunk) => channel.send(performance.now(), chunk));
    from.on('error', () => {}).on('close', () => channel.send(performance.now(), null));
  }
  const server = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    carry(near, far);
    carry(far, near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = () => sockets.forEach((socket) => socket.destroy());
  return { port: server.address().port, cut, close: () => (cut(), server.close()) };
}
