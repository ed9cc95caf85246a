import type { MirrorOptions } from '../api/feed.js';
import type { WorkerMirror, WorkerOptions, WorkerPort } from '../api/worker.js';
import { MirroredWorld } from '../mirrors/mirror.js';
import { TerrariumError } from '../validation/errors.js';
import * as LIMITS from '../validation/limits.js';
import { between, callable, having, parse, whole } from '../validation/schema.js';
import { unpackError, type Answer, type Ready, type Request, type Started } from './protocol.js';

const portSchema = having('a Worker or a MessagePort', { postMessage: callable, addEventListener: callable });
const optionsSchema = having('an object', {}, { messageRate: between(1, 1000), onError: callable });
const tickSchema = whole(0, Number.MAX_SAFE_INTEGER);

/** The page's end of a worker. */
class Line {
  /** Told of an error that answers no request. */
  onError: (error: Error) => void = (error) => this.waiting.shift()?.fail(error);
  private readonly waiting: { request: Request; take(answer: Answer): void; fail(error: Error): void }[] = [];
  private isClosed = false;

  constructor(private readonly port: WorkerPort) {
    port.addEventListener('message', ({ data }: { data?: Answer | Ready }) => {
      const [oldest] = this.waiting;
      if (data?.terrarium === 'ready' && oldest?.request.terrarium === 'start')
        port.postMessage(oldest.request, []);
      if (data?.terrarium !== 'answer' || !this.waiting.shift()) return;
      if (data.error) oldest.fail(unpackError(data.error));
      else oldest.take(data);
    });
    port.addEventListener('error', (event: Partial<ErrorEvent>) => {
      event.preventDefault?.();
      const reason = event.message ?? 'its script could not be loaded. Check its address, and its imports.';
      this.onError(new TerrariumError(`The worker failed: ${reason}`));
    });
    port.start?.();
  }

  ask(request: Request): Promise<Answer> {
    return new Promise((take, fail) => {
      if (this.isClosed) throw new TerrariumError('This mirror has been destroyed, and its worker with it.');
      this.port.postMessage(request, []);
      this.waiting.push({ request, take, fail });
    });
  }

  /** What has not been answered never will be. */
  close(): void {
    this.isClosed = true;
    this.waiting.length = 0;
    this.port.terminate?.();
  }
}

class WorkerWorld extends MirroredWorld {
  /** The last tick that a view has asked for, or Infinity once the world has stopped. */
  private requested = 0;

  constructor(
    private readonly line: Line,
    { scenario, otherEntities }: Started,
    options: MirrorOptions,
    messageRate: number,
  ) {
    super(scenario, { otherEntities, maxBytes: LIMITS.saveBytes, ...options }, ['input', 'runTo']);
    const span = Math.max(1, Math.round(this.tickRate / messageRate));
    const fail = (error: Error): void => {
      if (this.requested < Infinity) queueMicrotask(() => line.onError(error));
      this.requested = Infinity;
    };
    const request = (tick: number): void => {
      const due = span * Math.ceil(tick / span);
      if (due > this.requested) this.runTo((this.requested = due)).catch(fail);
    };
    this.playback.onDemand = { span, request };
  }

  async input(input: unknown): Promise<unknown> {
    return (await this.line.ask({ terrarium: 'input', input })).result;
  }

  async runTo(tick: number): Promise<void> {
    const { bytes } = await this.line.ask({ terrarium: 'run', tick: parse(tickSchema, tick, 'runTo: tick') });
    this.apply(bytes as Uint8Array);
  }

  override destroy(): void {
    this.requested = Infinity;
    this.line.close();
    super.destroy();
  }
}

function rethrow(error: Error): never {
  throw error;
}

/** The mirror of the simulation that a worker's `hostTerrarium` makes. If that fails, so does this, and the worker is ended. */
export async function connectWorker<Input = unknown, Result = unknown>(
  worker: WorkerPort,
  options: WorkerOptions = {},
): Promise<WorkerMirror<Input, Result>> {
  parse(portSchema, worker, 'connectWorker: worker');
  parse(optionsSchema, options, 'connectWorker: options');
  const { settings, messageRate = 30, onError = rethrow, ...mirrorOptions } = options;
  const line = new Line(worker);
  try {
    const { result, bytes } = await line.ask({ terrarium: 'start', settings });
    const world = new WorkerWorld(line, result as Started, mirrorOptions, messageRate);
    world.apply(bytes as Uint8Array);
    line.onError = onError;
    return world.face as WorkerMirror<Input, Result>;
  } catch (error) {
    line.close();
    throw error;
  }
}
