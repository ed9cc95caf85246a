import { markBinsStale } from '../world/neighbours/finder.js';
import type { MirroredComponents } from './components.js';
import { Glider } from './glide.js';
import { MirroredProjectiles } from './projectiles.js';
import type { Frame, Reader } from './reader.js';
import { showFrame, type Shown } from './show-frame.js';

/** Past this many, as in a hidden tab, the oldest is shown at once. */
const MOST_WAITING = 32;

/** A simulation that runs only as far as it is asked to, as a worker's does. */
export interface OnDemand {
  /** The ticks that one message spans. */
  readonly span: number;
  request(tick: number): void;
}

/** Shows a mirror's frames: at once, or tick by tick while a view draws it. */
export class Playback {
  onDemand?: OnDemand;
  readonly projectiles: MirroredProjectiles;
  private readonly glider: Glider;
  private views = 0;
  private readonly waiting: Frame[] = [];
  private shown?: Frame;

  constructor(
    private readonly sim: Shown,
    private readonly reader: Reader,
    private readonly components: MirroredComponents,
  ) {
    this.glider = new Glider(sim.state);
    this.projectiles = new MirroredProjectiles(sim.state);
  }

  get latestTick(): number {
    return this.waiting.at(-1)?.tick ?? this.sim.state.tick;
  }

  add(frame: Frame): void {
    this.waiting.push(frame);
    this.skipUntil(this.views > 0 && !frame.notes.start ? MOST_WAITING : 0);
  }

  /** Has frames wait for `tick`. Returns what ends that. */
  hold(): () => void {
    this.views++;
    return () => void this.views--;
  }

  /** Runs one tick, which must not pass the latest. */
  tick(): void {
    this.play(1);
    this.skipUntil(MOST_WAITING);
  }

  stop(): void {
    this.waiting.length = 0;
  }

  /** Also shows any frame that is due now. */
  private skipUntil(mostWaiting: number): void {
    const { waiting } = this;
    const { state: world } = this.sim;
    while (waiting.length > mostWaiting || waiting[0]?.tick === world.tick) {
      const left = waiting[0].notes.start ? 0 : waiting[0].tick - world.tick;
      // The last tick is run alone, so that each agent's previous place is that of a tick ago.
      if (left > 1) this.move(waiting[0], left - 1);
      this.play(Math.min(left, 1));
    }
    world.faults.throwFirst();
  }

  private move(frame: Frame, ticks: number): void {
    this.glider.glide(frame, ticks);
    this.projectiles.fly(ticks);
  }

  private play(ticks: number): void {
    const { state: world } = this.sim;
    const { events } = world;
    const [frame] = this.waiting;
    events.ticking = true;
    try {
      if (frame.notes.start) this.projectiles.flying = [];
      else this.move(frame, ticks);
      if (frame.notes.start || frame.tick === world.tick) {
        this.waiting.shift();
        showFrame(this.sim, this.components, frame);
        if (frame.notes.projectiles) this.projectiles.change(frame.notes.projectiles);
        if (this.shown) this.reader.recycle(this.shown);
        this.shown = frame;
      }
      markBinsStale(world);
      if (ticks > 0 && events.wanted('ticked')) events.post('ticked', { tick: world.tick });
      events.deliver(world.faults, world.data.status);
    } finally {
      events.ticking = false;
    }
  }
}
