import type { TerrariumEvents } from '../api/events.js';
import type { OrderEvent } from '../api/orders.js';
import { ABSENT } from '../components/agent-data.js';
import { unknownName } from '../validation/errors.js';
import { callable, parse } from '../validation/schema.js';
import type { Faults } from './faults.js';

export type EventName = keyof TerrariumEvents;

type Listener = (event: never) => void;

export const EVENT_NAMES: readonly EventName[] = [
  'spawned',
  'removed',
  'consumed',
  'behaviourChanged',
  'speciesChanged',
  'arrived',
  'unreachable',
  'blocked',
  'ticked',
];

/** Holds events back until the tick has ended. */
export class Events {
  /** A list is replaced, never changed, so that a listener can come or go while it is being called. */
  readonly listeners = new Map<EventName, readonly Listener[]>();
  /** The built-in events, and those of features. */
  readonly names = new Set<string>([...EVENT_NAMES, 'crossed']);
  /** Not yet delivered, oldest first. */
  queue: [EventName, object][] = [];

  /** Set while a tick runs, in which any agent may yet be named. */
  ticking = false;

  /** Whether any event waits, or may still be posted in this tick. */
  get pending(): boolean {
    return this.ticking || this.queue.length > 0;
  }

  listen(name: EventName, listener: Listener, on: boolean): void {
    const where = on ? 'on' : 'off';
    if (!this.names.has(name)) throw unknownName(where, 'event', name, this.names);
    parse(callable, listener, `${where}: listener`);
    const present = this.listeners.get(name) ?? [];
    this.listeners.set(name, on ? [...present, listener] : present.filter((other) => other !== listener));
  }

  /** Ask before building an event, so that one that nobody hears costs nothing. */
  wanted(name: EventName): boolean {
    return !!this.listeners.get(name)?.length;
  }

  post<Name extends EventName>(name: Name, event: TerrariumEvents[Name]): void {
    this.queue.push([name, event]);
  }

  /** A listener that throws keeps no other from hearing. What listeners post waits for the next call. Returns whether any ran. */
  deliver(faults: Faults, status: Uint8Array): boolean {
    if (this.queue.length === 0) return false;
    const { queue } = this;
    this.queue = [];
    for (const [name, event] of queue) {
      // Their listeners give the agent its next order, which a dead one would refuse.
      if (
        (name === 'arrived' || name === 'unreachable' || name === 'blocked') &&
        status[(event as OrderEvent).id] === ABSENT
      )
        continue;
      for (const listener of this.listeners.get(name) ?? []) {
        try {
          listener(event as never);
        } catch (cause) {
          faults.note(`A listener to "${name}"${listener.name && ` (${listener.name})`}`, cause);
        }
      }
    }
    return true;
  }
}
