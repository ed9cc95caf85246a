import { presets, TerrariumError, type Point, type Scenario, type Terrarium } from '../../index.js';
import type { TerrariumPlugin } from '../../index.js';
import { readLink } from './files/link.js';
import { readFile } from './files/read-file.js';
import { SEEDS, TOOLS, type ToolName } from './tools.js';
import type { Lens } from './view/lens.js';
import { INK, type Marks } from './view/marks.js';
import { wallsNear, type Input } from './world/inputs.js';
import { animalOf, isAlive, type Animal } from './world/play-state.js';
import { TERRAINS } from './world/terrain.js';
import type { TraitName } from './world/traits.js';
import { CHALLENGES } from './world/challenges.js';
import { Session } from './world/session.js';

/** World pixels within which a tap picks an animal. */
const PICKING_REACH = 60;
const LARGEST_FILE = 200_000_000;
/** World pixels across the screen while an animal is steered. */
const PLAYING_SPAN = 500;
const SPLASHES: Partial<Record<ToolName, number>> = { add: INK.foam, sow: INK.leaf, scare: INK.foam };

/** What the controller needs of the scene. */
export interface Stage {
  readonly plugin: TerrariumPlugin;
  readonly lens: Lens;
  readonly marks: Marks;
  /** Shows a new world. If it throws, the old one runs on. */
  show(session: Session): void;
  /** Shows the same world at another tick. */
  resume(sim: Terrarium): void;
  say(message: string, isProblem?: boolean): void;
}

/** Turns what the player asks for into inputs, seeks and new worlds. It holds what is chosen, and draws nothing. */
export class Controller {
  tool: ToolName = 'look';
  species = '';
  seed = 'Weed';
  terrain: keyof typeof TERRAINS = 'Reeds';
  /** The trait that colours the animals and is charted. */
  trait?: TraitName;
  readonly seeds = new Map(Object.entries(SEEDS));
  following = false;
  private chosen: Animal | null = null;

  constructor(
    readonly stage: Stage,
    public session: Session,
  ) {
    this.begin(session);
  }

  /** The id of the animal that is steered or inspected, or 0. */
  get subject(): number {
    const animal = this.session.play.avatar ?? this.chosen;
    return animal && isAlive(this.session.sim, animal) ? animal.id : 0;
  }

  /** Whether recorded ticks are being played again. */
  get replaying(): boolean {
    return this.session.sim.tick < this.session.recorder.end;
  }

  /** Runs an action. If it fails, the player is told why. */
  async attempt(action: () => unknown, subject?: string): Promise<void> {
    try {
      await action();
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      this.stage.say(subject ? `${subject} could not be opened. ${reason}` : reason, true);
    }
  }

  input(input: Input): void {
    void this.attempt(() => this.session.recorder.input(input));
  }

  /** Taking up a tool lets go of the player's animal, since the pointer cannot do both. */
  choose(tool: ToolName): void {
    if (this.session.play.avatar && !this.replaying) this.release();
    this.tool = tool;
  }

  /** Uses the tool at a place in the world. */
  use(place: Point): void {
    const { tool } = this;
    const { sim } = this.session;
    const [x, y] = [Math.round(place.x), Math.round(place.y)];
    if (tool === 'look' || tool === 'play') return this.pick({ x, y }, tool === 'play');
    if (x < 0 || y < 0 || x > sim.width || y > sim.height) return;
    if (tool === 'erase' && wallsNear(sim, { x, y }).length === 0) return;
    const pattern = tool === 'sow' && this.seeds.get(this.seed);
    if (pattern) this.input({ type: 'stamp', pattern, x, y });
    else if (tool === 'paint') this.input({ type: tool, terrain: TERRAINS[this.terrain], x, y });
    else this.input(tool === 'add' ? { type: tool, species: this.species, x, y } : { type: tool, x, y });
    const splash = SPLASHES[tool];
    if (splash) this.stage.marks.ripple(place, TOOLS[tool].reach ?? 0, splash);
  }

  /** World pixels between uses along a drag, if the tool is one that paints. */
  get stride(): number | undefined {
    return this.tool === 'sow' && this.seeds.get(this.seed) ? undefined : TOOLS[this.tool].stride;
  }

  control(id: number): void {
    this.input({ type: 'control', id });
    this.chosen = null;
    this.tool = 'look';
    this.following = true;
    this.stage.lens.closeIn(PLAYING_SPAN);
  }

  /** Takes the member of a species that has the most life ahead of it. */
  controlYoungest(species: string): void {
    const id = this.session.sim.agents(species).at(-1);
    if (id) this.control(id);
    else this.stage.say(`No ${species} is left. Add one first.`, true);
  }

  /** Pushes the player's animal along a direction of any length. Only a change is recorded. */
  steer(way: Point): void {
    const { avatar } = this.session.play;
    const length = Math.hypot(way.x, way.y) || 1;
    const [x, y] = [way.x, way.y].map((part) => Math.round((16 * part) / length) / 16);
    if (avatar && (x !== avatar.x || y !== avatar.y)) this.input({ type: 'steer', x, y });
  }

  release(): void {
    if (this.session.play.avatar) this.input({ type: 'release' });
    this.chosen = null;
  }

  step(): void {
    this.stage.plugin.paused = true;
    this.stage.plugin.step();
  }

  seek(tick: number): void {
    const { recorder } = this.session;
    const within = Math.min(Math.max(Math.round(tick), recorder.start), recorder.end);
    void this.attempt(() => this.stage.resume(recorder.seek(within)));
  }

  /** Starts the scenario again as it is tuned now: with a seed, or with a new one. */
  restart(seed?: string | number): void {
    const { challenge } = this.session.play;
    if (challenge) this.challenge(challenge.name, seed);
    else void this.attempt(() => this.load({ ...this.session.scenario, seed }));
  }

  /** Starts a challenge, or with no name the plain pond. */
  challenge(name?: string, seed?: string | number): void {
    void this.attempt(() => {
      this.begin(name ? Session.fromChallenge(name, seed) : Session.fromScenario(presets.terrarium));
      this.species = (name && CHALLENGES[name].adds?.[0]) || this.species;
    });
  }

  openLink(address: string): Promise<void> {
    return this.attempt(async () => this.load(await readLink(address)), 'The link');
  }

  openFile(file: File): Promise<void> {
    return this.attempt(async () => {
      if (file.size > LARGEST_FILE) throw new TerrariumError('It is over 200 MB. Use a smaller file.');
      const contents = readFile(new Uint8Array(await file.arrayBuffer()), file.name);
      if (contents.kind === 'pattern') return this.sowFile(file.name, contents);
      if (contents.kind === 'scenario') this.load(contents.scenario);
      else if (contents.kind === 'simulation') this.begin(Session.fromSimulation(contents.sim));
      else if (contents.kind === 'recording') this.begin(Session.fromRecording(contents.text));
      else this.grow(contents.text);
      this.stage.say(`Opened ${file.name}.`);
    }, file.name);
  }

  private load(scenario: Scenario): void {
    this.begin(Session.fromScenario(scenario));
  }

  private begin(session: Session): void {
    this.stage.show(session);
    this.session = session;
    this.chosen = null;
    this.following = true;
    const names = session.sim.species.map(({ name }) => name);
    if (!names.includes(this.species)) this.species = names[0] ?? '';
  }

  /** A running world cannot gain a layer, so it starts again with one. */
  private grow(program: string): void {
    const { scenario } = this.session;
    const garden = { type: 'growth', program, shape: 'circle', opacity: 0.6 } as const;
    this.load({ ...scenario, layers: { ...scenario.layers, garden } });
  }

  private sowFile(name: string, pattern: { text: string; width: number; height: number }): void {
    const { sim, recorder } = this.session;
    const { columns, rows } = sim.layer('life', 'life');
    if (pattern.width > columns || pattern.height > rows) {
      throw new TerrariumError(
        `Its ${pattern.width} x ${pattern.height} cells do not fit in this world's ${columns} x ${rows}.`,
      );
    }
    recorder.input({ type: 'stamp', pattern: pattern.text, x: sim.width / 2, y: sim.height / 2 });
    this.seeds.set(name, pattern.text);
    this.seed = name;
    this.tool = 'sow';
    this.stage.say(`Sowed ${name} in the middle. Tap to sow it again.`);
  }

  /** A large animal is picked before a small one that is as near to its body. */
  private pick(place: Point, toControl: boolean): void {
    const { sim } = this.session;
    const gap = (id: number): number => {
      const agent = sim.agent(id);
      return agent.offsetTo(place.x, place.y, agent.z).distance - 3 * agent.species.radius;
    };
    const [id] = sim.inCircle({ ...place, radius: PICKING_REACH }).sort((a, b) => gap(a) - gap(b));
    if (id && toControl) return this.control(id);
    this.chosen = id ? animalOf(sim, id) : null;
    this.following = true;
  }
}
