import type { Scenario } from '../api/scenario.js';
import { TerrariumError } from '../validation/errors.js';

/** From the page. The worker answers each in turn. */
export type Request =
  | { terrarium: 'start'; settings: unknown }
  | { terrarium: 'run'; tick: number }
  | { terrarium: 'input'; input: unknown };

export interface Answer {
  terrarium: 'answer';
  /** The feed's next message. */
  bytes?: Uint8Array<ArrayBuffer>;
  result?: unknown;
  error?: SentError;
}

/** The result of `start`. */
export interface Started {
  scenario: Scenario;
  /** The ids that there is room for beside the agents'. */
  otherEntities: number;
}

/** A worker says this when it begins to listen, since a `start` that came earlier is lost. */
export interface Ready {
  terrarium: 'ready';
}

/** A structured clone would lose the name of any error that is not built in. */
export interface SentError {
  name: string;
  message: string;
  stack?: string;
  cause?: SentError;
}

export function packError(error: unknown, depth = 0): SentError {
  if (!(error instanceof Error)) return { name: 'Error', message: String(error) };
  const { name, message, stack, cause } = error;
  return {
    name,
    message,
    stack,
    cause: cause === undefined || depth > 8 ? undefined : packError(cause, depth + 1),
  };
}

export function unpackError({ name, message, stack, cause }: SentError): Error {
  const error = new (name === 'TerrariumError' ? TerrariumError : Error)(
    message,
    cause && { cause: unpackError(cause) },
  );
  return Object.assign(error, { name }, stack && { stack });
}
