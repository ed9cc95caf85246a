import Phaser from 'phaser';
import { drawFigures } from './art.js';
import { Battle } from './battle.js';
import { Commands } from './commands.js';
import { commandEnemy } from './enemy.js';
import { Marks } from './marks.js';
import { OURS, THEIRS } from './scenario.js';
import { loadValley, Valley } from './valley.js';

const MESSAGE_MS = 5000;

function write(id: string, text: string): void {
  const element = document.getElementById(id);
  if (element && element.textContent !== text) element.textContent = text;
}

export class Skirmish extends Phaser.Scene {
  outcome?: 'won' | 'lost';
  valley!: Valley;
  battle!: Battle;
  commands!: Commands;
  private marks!: Marks;
  private message = { text: '', until: 0 };

  preload(): void {
    loadValley(this);
  }

  create(): void {
    const say = (text: string): void => {
      this.message = { text, until: this.game.getTime() + MESSAGE_MS };
    };
    drawFigures(this.textures);
    this.outcome = undefined;
    this.valley = new Valley(this);
    const { view, banner } = this.valley;
    for (const species of OURS)
      view.sim.send(species, view.pathOf(`${species} post`), { formation: 'grid', facing: -90 });
    commandEnemy(view, banner, say);
    this.battle = new Battle(view.sim, banner);
    this.commands = new Commands(this, this.valley, this.battle, say);
    this.marks = new Marks(this, this.valley);
    say('Keep the enemy from your banner.');
  }

  override update(_time: number, delta: number): void {
    const { battle, commands } = this;
    const { sim } = this.terrarium;
    const [ours, theirs] = [sim.count(OURS), sim.count(THEIRS)];
    if (battle.hold === 0 || ours === 0) this.outcome ??= 'lost';
    if (theirs === 0) this.outcome ??= 'won';

    commands.update(delta / 1000);
    this.marks.draw(battle, commands);
    write('tally', `Your army ${ours} · Enemy ${theirs} · Banner ${Math.ceil(100 * battle.hold)}%`);
    write('formation', commands.formation);
    write('timber', String(this.valley.timber));
    document.getElementById('build')?.setAttribute('aria-pressed', String(commands.building));
    document.getElementById('attack')?.setAttribute('aria-pressed', String(commands.attacking));
    if (this.outcome)
      write(
        'message',
        `${this.outcome === 'won' ? 'Victory!' : 'The castle has fallen.'} Restart to play again.`,
      );
    else write('message', this.game.getTime() < this.message.until ? this.message.text : '');
  }
}
