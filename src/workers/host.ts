import type { Feed } from '../api/feed.js';
import type { Terrarium } from '../api/terrarium.js';
import type { HostOptions, WorkerPort } from '../api/worker.js';
import { show, TerrariumError } from '../validation/errors.js';
import { anything, callable, fields, objectSchema, parse } from '../validation/schema.js';
import { packError, type Answer, type Ready, type Request, type Started } from './protocol.js';

const optionsSchema = fields({ apply: callable, feed: objectSchema, port: anything }, { create: callable });

/** Bytes are cheap between threads, and slow agents move more evenly for it. */
const PRECISION = 1 / 16;

/** Call it in a worker, to run a simulation there for the page's `connectWorker`. */
export function hostTerrarium<Settings = undefined, Input = never, Result = void>(
  options: HostOptions<Settings, Input, Result>,
): void {
  parse(optionsSchema, options, 'hostTerrarium: options');
  const { port = globalThis as unknown as WorkerPort } = options;
  if (typeof port.postMessage !== 'function')
    throw new TerrariumError(
      'hostTerrarium: this is no web worker. In Node, give parentPort as options.port.',
    );
  let sim: Terrarium;
  let feed: Feed;

  async function carryOut(request: Request): Promise<Partial<Answer>> {
    if (request.terrarium === 'input') {
      if (!options.apply)
        throw new TerrariumError('input: the worker takes none. Give hostTerrarium an apply.');
      return { result: await options.apply(sim, request.input as Input) };
    }
    if (request.terrarium === 'run') {
      sim.step(Math.max(0, request.tick - sim.tick));
      return { bytes: feed.next() };
    }
    sim = await options.create(request.settings as Settings);
    if (typeof sim?.createFeed !== 'function')
      throw new TerrariumError(`hostTerrarium: create returned ${show(sim)}. Return the simulation.`);
    feed = sim.createFeed({ precision: PRECISION, ...options.feed });
    const result: Started = { scenario: sim.scenario, otherEntities: sim.idLimit - sim.capacity - 1 };
    return { result, bytes: feed.next() };
  }

  const answer = (fields: Partial<Answer>): void =>
    port.postMessage({ terrarium: 'answer', ...fields }, fields.bytes ? [fields.bytes.buffer] : []);

  let turn: Promise<void> | undefined;
  port.addEventListener('message', ({ data }: { data?: Request }) => {
    // The page may say `start` twice, and the game may post messages of its own.
    if (!data?.terrarium || (data.terrarium === 'start') === !!turn) return;
    turn = Promise.resolve(turn)
      .then(() => carryOut(data))
      .then(answer)
      .catch((error: unknown) => answer({ error: packError(error) }));
  });
  port.start?.();
  port.postMessage({ terrarium: 'ready' } satisfies Ready, []);
}
