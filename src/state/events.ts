import { EventEmitter } from 'eventemitter3';
import type { TerrariumEvents } from '../api/events.js';

export type EventName = keyof TerrariumEvents;

export const EVENT_NAMES: readonly EventName[] = [
  'spawned',
  'removed',
  'consumed',
  'behaviourChanged',
  'ticked',
];

/** Holds events back until the tick has ended. */
export class Events {
  readonly emitter = new EventEmitter<EventName>();
  /** Not yet delivered, oldest first. */
  queue: [EventName, object][] = [];

  /** Ask before building an event, so that one that nobody hears costs nothing. */
  wanted(name: EventName): boolean {
    return this.emitter.listenerCount(name) > 0;
  }

  post<Name extends EventName>(name: Name, event: TerrariumEvents[Name]): void {
    this.queue.push([name, event]);
  }

  /** A listener that throws keeps no other from hearing. What listeners post waits for the next call. Returns whether any ran. */
  deliver(fault: (culprit: string, cause: unknown) => void): boolean {
    if (this.queue.length === 0) return false;
    const { queue } = this;
    this.queue = [];
    for (const [name, event] of queue) {
      for (const listener of this.emitter.listeners(name)) {
        try {
          listener(event);
        } catch (cause) {
          fault(`A listener to "${name}"${listener.name && ` (${listener.name})`}`, cause);
        }
      }
    }
    return true;
  }
}
