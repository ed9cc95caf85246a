import type { System, Terrarium } from '../api/terrarium.js';
import type { MotionState } from '../motion/state.js';
import type { Schedule } from '../systems/schedule.js';
import { taken, TerrariumError, unknownName } from '../validation/errors.js';
import { callable, fields, having, nameSchema, parse } from '../validation/schema.js';
import { clearObstacles, undoBurials } from '../world/agents/eviction.js';
import { repair } from '../world/agents/repair.js';
import { markBinsStale } from '../world/neighbours/finder.js';
import type { World } from '../world/world.js';

interface Entry {
  readonly name: string;
  readonly update: System['update'];
  /** After any other, the world is looked over. */
  readonly builtIn: boolean;
  /** As an error names it. */
  readonly culprit: string;
  /** While this is false, it is neither run nor listed. */
  readonly runsIf?: () => boolean;
}

function entryOf(name: string, update: System['update'], builtIn = false): Entry {
  return { name, update, builtIn, culprit: `The system "${name}"` };
}

const systemSchema = having('a system { name, update }', { name: nameSchema, update: callable });
const placementSchema = fields({ before: nameSchema, after: nameSchema });

/**
 * A user's system cannot have these names. It may have that of any other built-in, so that a new built-in never breaks
 * a program: both then run, and the name means the user's.
 */
const RESERVED =
  'binning sensing deciding cellMoves steering hunting avoiding moving consumption ecology life'.split(' ');

/** Runs the systems in order, and keeps the world whole when a user's code fails. */
export class Runner {
  /** By name, and kept when a system is absent, so that a save can hold it for a system that is added again. */
  readonly disabled = new Set<string>();
  observer: Parameters<Terrarium['watchSystems']>[0] = null;
  /** Replaced, never changed, so that a system can edit the schedule while it runs. */
  private entries: readonly Entry[];

  constructor(
    private readonly motion: MotionState,
    schedule: Schedule,
  ) {
    this.entries = Object.entries(schedule).map(([name, system]) =>
      typeof system === 'function'
        ? entryOf(name, system, true)
        : { ...entryOf(name, system.update, true), ...system },
    );
  }

  get names(): string[] {
    return this.entries.filter(({ runsIf }) => runsIf?.() !== false).map(({ name }) => name);
  }

  add(system: System, placement: unknown): void {
    const { name } = parse(systemSchema, system, 'addSystem: system');
    const where = `addSystem("${name}")`;
    this.insert(
      entryOf(name, (sim) => system.update(sim)),
      parse(placementSchema, placement, where),
      where,
    );
  }

  insert(entry: Entry, { before, after }: { before?: string; after?: string }, where: string): void {
    const { name } = entry;
    if (this.entries.some((other) => other.name === name) && (RESERVED.includes(name) || this.isUsers(name)))
      throw taken(where, name);
    const latest = before === undefined ? this.entries.length : this.indexOf(before, `${where}.before`);
    const at = after === undefined ? latest : this.indexOf(after, `${where}.after`) + 1;
    if (at > latest) {
      throw new TerrariumError(
        `${where}: it cannot run after "${after}" and before "${before}", which comes first. Drop one.`,
      );
    }
    this.entries = [...this.entries.slice(0, at), entry, ...this.entries.slice(at)];
  }

  replace(name: string, update: System['update']): void {
    const at = this.indexOf(name, 'replaceSystem');
    parse(callable, update, 'replaceSystem: update');
    this.entries = this.entries.map((entry, i) => (i === at ? entryOf(name, update) : entry));
  }

  remove(name: string): void {
    const at = this.indexOf(name, 'removeSystem');
    this.entries = this.entries.filter((_, i) => i !== at);
    this.disabled.delete(name);
  }

  setEnabled(name: string, enabled: boolean): void {
    this.indexOf(name, enabled ? 'enableSystem' : 'disableSystem');
    if (enabled) this.disabled.delete(name);
    else this.disabled.add(name);
  }

  tick(sim: Terrarium): void {
    const { world } = this.motion;
    if (world.events.ticking || world.population.held) {
      throw new TerrariumError(
        'step: a tick or a loop over agents is running. Call step from outside systems, listeners and each.',
      );
    }
    world.events.ticking = true;
    try {
      this.runSystems(sim, world);
      const heard = this.deliver(world);
      if (world.events.wanted('ticked')) world.events.post('ticked', { tick: world.tick });
      if (this.deliver(world) || heard) this.checkUp(world, 'An event listener');
    } finally {
      world.events.ticking = false;
    }
    world.faults.throwFirst();
  }

  private runSystems(sim: Terrarium, world: World): void {
    const { work, population } = world;
    work.pairChecks = work.distanceTerms = work.cellChecks = 0;
    world.columns.dropRetired();
    population.settle();
    repair(world, () => 'Code between ticks');
    markBinsStale(world);
    this.motion.paces.update();

    for (const { name, builtIn, update, culprit, runsIf } of this.entries) {
      if ((this.disabled.has(name) && !(builtIn && this.isUsers(name))) || runsIf?.() === false) continue;
      clearObstacles(world);
      world.system = name;
      population.hold();
      try {
        this.observer?.(name, 'before');
        update(sim);
        this.observer?.(name, 'after');
      } catch (cause) {
        world.faults.note(culprit, cause);
      }
      population.release();
      if (!builtIn) this.checkUp(world, culprit);
    }
    clearObstacles(world);
    markBinsStale(world);
    this.motion.paces.expire();
    world.system = 'steering';
    world.tick++;
  }

  /** Returns whether any listener ran. Those that a listener removes are named in the next delivery, so their ids wait. */
  private deliver({ events, population, data, faults }: World): boolean {
    const named = population.dead.length;
    const heard = events.deliver(faults, data.status);
    population.settle();
    population.reuseIds(events.queue.length > 0 ? named : population.dead.length);
    return heard;
  }

  /** Looks the world over after a user's code has run. */
  private checkUp(world: World, culprit: string): void {
    repair(world, () => culprit);
    undoBurials(world);
    markBinsStale(world);
  }

  private isUsers(name: string): boolean {
    return this.entries.some((entry) => entry.name === name && !entry.builtIn);
  }

  private indexOf(name: string, where: string): number {
    const users = this.isUsers(name);
    const index = this.entries.findIndex((entry) => entry.name === name && !(users && entry.builtIn));
    if (index < 0) throw unknownName(where, 'system', name, this.names);
    return index;
  }
}
