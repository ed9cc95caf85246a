import { unknownName } from '../validation/errors.js';
import * as LIMITS from '../validation/limits.js';
import type { EventName } from '../world/events.js';
import type { World } from '../world/world.js';
import type { Notes } from './notes.js';
import type { Scope } from './scope.js';
import { RECORD, SERIAL } from './track.js';

/** The fields that tell what any event is about. */
interface About {
  id?: unknown;
  x?: unknown;
  y?: unknown;
}

/** Gathers the events of a simulation, whatever they are, until a feed's next message. */
export class EventLog {
  readonly names: string[];
  /** `serial` is that of the agent with the event's `id`, which may be reused before the message is made. */
  private heard: { name: string; event: About; serial: number }[] = [];
  private readonly listeners: [EventName, (event: About) => void][];

  constructor(
    private readonly world: World,
    names: readonly string[] = [...world.events.names].filter((name) => name !== 'behaviourChanged'),
  ) {
    const { events, data } = world;
    const unknown = names.find((name) => !events.names.has(name));
    if (unknown !== undefined)
      throw unknownName('createFeed: options.events', 'event', unknown, events.names);
    // A mirror raises its own.
    this.names = [...new Set(names)].filter((name) => name !== 'ticked');
    this.listeners = this.names.map((name) => [
      name as EventName,
      (event) => {
        if (this.heard.length >= LIMITS.feedEvents) return;
        this.heard.push({
          name,
          event,
          serial: typeof event.id === 'number' ? data.serial[event.id] | 0 : 0,
        });
      },
    ]);
  }

  listen(on: boolean): void {
    for (const [name, listener] of this.listeners) this.world.events.listen(name, listener, on);
    this.clear();
  }

  /** Those about an agent that the mirror has or is about to get, about a place that is shown, or about neither. */
  shown(scope: Scope, track: Int32Array): Notes['events'] {
    const { data } = this.world;
    const shown = this.heard.filter(({ event: { id, x, y }, serial }) => {
      if (!scope.isLimited) return true;
      if (serial === 0 || typeof id !== 'number')
        return typeof x !== 'number' || typeof y !== 'number' || scope.shows(x, y);
      return track[id * RECORD + SERIAL] === serial || (scope.shown[id] && (data.serial[id] | 0) === serial);
    });
    return shown.length > 0 ? shown.map(({ name, event }) => [name, event]) : undefined;
  }

  clear(): void {
    this.heard = [];
  }
}
