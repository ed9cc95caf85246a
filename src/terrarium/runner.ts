import type { System, Terrarium } from '../api/terrarium.js';
import { clearObstacles, undoBurials } from '../agents/eviction.js';
import { markBinsStale } from '../neighbours/finder.js';
import { updatePaces } from '../orders/pace.js';
import { repair } from '../agents/repair.js';
import type { State } from './state.js';
import { SCHEDULE } from '../systems/schedule.js';
import { taken, TerrariumError, unknownName } from '../validation/errors.js';
import { callable, fields, having, nameSchema, parse } from '../validation/schema.js';

interface Entry {
  readonly name: string;
  readonly builtIn?: (state: State) => void;
  readonly update?: System['update'];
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
  private entries: readonly Entry[] = Object.entries(SCHEDULE).map(([name, builtIn]) => ({
    name,
    builtIn,
  }));
  private firstFault?: TerrariumError;

  get names(): string[] {
    return this.entries.map(({ name }) => name);
  }

  add(system: System, placement: unknown): void {
    const { name } = parse(systemSchema, system, 'addSystem: system');
    const where = `addSystem("${name}")`;
    const { before, after } = parse(placementSchema, placement, where);
    if (this.names.includes(name) && (RESERVED.includes(name) || this.isUsers(name)))
      throw taken(where, name);
    const latest = before === undefined ? this.entries.length : this.indexOf(before, `${where}.before`);
    const at = after === undefined ? latest : this.indexOf(after, `${where}.after`) + 1;
    if (at > latest) {
      throw new TerrariumError(
        `${where}: it cannot run after "${after}" and before "${before}", which comes first. Drop one.`,
      );
    }
    this.entries = [
      ...this.entries.slice(0, at),
      { name, update: (sim) => system.update(sim) },
      ...this.entries.slice(at),
    ];
  }

  replace(name: string, update: System['update']): void {
    const at = this.indexOf(name, 'replaceSystem');
    parse(callable, update, 'replaceSystem: update');
    this.entries = this.entries.map((entry, i) => (i === at ? { name, update } : entry));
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

  readonly fault = (culprit: string, cause: unknown): void => {
    const reason = cause instanceof Error ? cause.message : String(cause);
    this.firstFault ??= new TerrariumError(`${culprit} failed: ${reason}`, { cause });
  };

  tick(sim: Terrarium, state: State): void {
    if (state.events.ticking || state.population.held) {
      throw new TerrariumError(
        'step: a tick or a loop over agents is running. Call step from outside systems, listeners and each.',
      );
    }
    state.events.ticking = true;
    try {
      this.runSystems(sim, state);
      const heard = this.deliver(state);
      if (state.events.wanted('ticked')) state.events.post('ticked', { tick: state.tick });
      if (this.deliver(state) || heard) this.checkUp(state, 'An event listener');
    } finally {
      state.events.ticking = false;
    }
    const { firstFault } = this;
    this.firstFault = undefined;
    if (firstFault) throw firstFault;
  }

  private runSystems(sim: Terrarium, state: State): void {
    const { work, population } = state;
    work.pairChecks = work.distanceTerms = work.cellChecks = 0;
    population.settle();
    repair(state, () => 'Code between ticks');
    markBinsStale(state);
    updatePaces(state);

    for (const { name, builtIn, update } of this.entries) {
      if (this.disabled.has(name) && !(builtIn && this.isUsers(name))) continue;
      clearObstacles(state);
      state.system = name;
      population.hold();
      try {
        this.observer?.(name, 'before');
        if (builtIn) builtIn(state);
        else update?.(sim);
        this.observer?.(name, 'after');
      } catch (cause) {
        this.fault(`The system "${name}"`, cause);
      }
      population.release();
      if (!builtIn) this.checkUp(state, `The system "${name}"`);
    }
    clearObstacles(state);
    markBinsStale(state);
    state.system = 'steering';
    state.tick++;
  }

  /** Returns whether any listener ran. Those that a listener removes are named in the next delivery, so their ids wait. */
  private deliver({ events, population, data }: State): boolean {
    const named = population.dead.length;
    const heard = events.deliver(this.fault, data.status);
    population.settle();
    population.reuseIds(events.queue.length > 0 ? named : population.dead.length);
    return heard;
  }

  /** Looks the world over after a user's code has run. */
  private checkUp(state: State, culprit: string): void {
    repair(state, () => culprit);
    undoBurials(state);
    markBinsStale(state);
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
