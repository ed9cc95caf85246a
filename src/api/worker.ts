import type { FeedOptions, Mirror, MirrorOptions } from './feed.js';
import type { Terrarium } from './terrarium.js';

/** A `Worker`, a worker's own `self`, or a `MessagePort`. */
export interface WorkerPort {
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
  addEventListener(type: string, listener: (event: object) => void): void;
  start?(): void;
  terminate?(): void;
}

/** What a worker runs. */
export interface HostOptions<Settings, Input, Result> {
  /** Makes the simulation, from the `settings` that the page gives. */
  create(settings: Settings): Terrarium | Promise<Terrarium>;
  /** Carries out one of the page's inputs, between ticks. What it returns goes back to the page. */
  apply?(sim: Terrarium, input: Input): Result;
  /** Here `precision` defaults to 1/16. */
  feed?: FeedOptions;
  /** By default the worker's own `self`. */
  port?: WorkerPort;
}

export interface WorkerOptions extends MirrorOptions {
  /** Handed to the worker's `create`. */
  settings?: unknown;
  /** Messages in a simulated second. Default 30, or one a tick if that is fewer. */
  messageRate?: number;
  /** Told of an error in a tick, which stops the world. By default it is thrown, as an uncaught error of the page. */
  onError?(error: Error): void;
}

/** The mirror of a simulation in a worker, which runs as the view that draws it does. `destroy` ends the worker. */
export interface WorkerMirror<Input = unknown, Result = unknown> extends Mirror {
  /** Has the worker's `apply` carry out an input. It gives what that returns, or fails with what that throws. */
  input(input: Input): Promise<Result>;
  /** Runs the worker's simulation up to a tick, where no view does. */
  runTo(tick: number): Promise<void>;
}
