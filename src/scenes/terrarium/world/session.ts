import { createTerrarium, openRecording, TerrariumError } from '../../../index.js';
import type { Recorder, RecorderOptions, Scenario, Terrarium } from '../../../index.js';
import { addAvatarRules } from './avatar.js';
import { CHALLENGES, judge, scenarioOf } from './challenges.js';
import { noteDrift } from './traits.js';
import { dress, undress } from './dress.js';
import { applyInput, pullToLure, type Input } from './inputs.js';
import { createPlayState, PLAY_VERSION, type Plain, type PlayState } from './play-state.js';

/** Rows of the census that are kept: ten minutes. */
const CENSUS_ROWS = 600;

/** One world and its history: the game without Phaser or the page. */
export class Session {
  readonly recorder: Recorder<Input>;
  private readonly states = new WeakMap<Terrarium, PlayState>();

  private constructor(record: (options: RecorderOptions<Input>) => Recorder<Input>, plain?: Plain) {
    this.recorder = record({
      setUp: (sim) => this.setUp(sim, plain ?? { looks: {} }),
      apply: (sim, input) => applyInput(sim, this.states.get(sim) as PlayState, input),
    });
  }

  static fromScenario(scenario: Scenario): Session {
    // The first world only checks the scenario as it was written, and fills in its defaults.
    const { dressed, plain } = dress(createTerrarium(scenario));
    return new Session((options) => createTerrarium(dressed).createRecorder(options), plain);
  }

  static fromChallenge(name: string, seed?: string | number): Session {
    const session = Session.fromScenario({ ...scenarioOf(CHALLENGES[name]), seed });
    session.recorder.input({ type: 'challenge', name });
    return session;
  }

  static fromSimulation(sim: Terrarium): Session {
    return new Session((options) => sim.createRecorder(options));
  }

  static fromRecording(text: string): Session {
    return new Session((options) => openRecording(text, options));
  }

  get sim(): Terrarium {
    return this.recorder.sim;
  }

  get play(): PlayState {
    return this.states.get(this.sim) as PlayState;
  }

  /** The scenario as it is tuned now, with nothing in it that needs this scene. */
  get scenario(): Scenario {
    return undress(this.sim.scenario, this.play.plain);
  }

  private setUp(sim: Terrarium, plain: Plain): void {
    const play = sim.registerState('play', createPlayState(plain));
    if (play.version > PLAY_VERSION)
      throw new TerrariumError('This game was saved in another format. Upgrade phaser-terrarium.');
    this.states.set(sim, play);
    sim.addSystem({ name: 'lure', update: () => pullToLure(sim, play) }, { after: 'steering' });
    sim.addSystem({ name: 'census', update: () => takeCensus(sim, play) }, { before: 'binning' });
    sim.addSystem({ name: 'drift', update: () => noteDrift(sim, play) }, { before: 'binning' });
    sim.addSystem({ name: 'challenge', update: () => judge(sim, play) }, { before: 'binning' });
    addAvatarRules(sim, play);
  }
}

function takeCensus(sim: Terrarium, { census }: PlayState): void {
  const second = Math.floor(sim.tick / sim.tickRate);
  if (census.at(-1)?.[0] === second) return;
  census.push([second, ...sim.species.map(({ name }) => sim.count(name))]);
  if (census.length > CENSUS_ROWS) census.shift();
}
