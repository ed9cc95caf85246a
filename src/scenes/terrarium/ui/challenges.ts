import type { Controller } from '../controller.js';
import { CHALLENGES } from '../world/challenges.js';
import { button, clockTime, element, setText } from './dom.js';

/** The list to choose a challenge from. */
export function createChallengeList(controller: Controller, close: () => void): HTMLElement {
  const offer = (title: string, brief: string, name?: string): HTMLElement => {
    const start = (): void => {
      controller.challenge(name);
      close();
    };
    return button(title, start, element('b', {}, title), element('span', {}, brief));
  };
  return element(
    'div',
    { class: 'card panel challenges', hidden: '' },
    ...Object.entries(CHALLENGES).map(([name, { title, brief }]) => offer(title, brief, name)),
    offer('Free play', 'A new pond, with every tool and no goal.'),
  );
}

/** The goal, the clock and the outcome of the challenge that is being played. */
export class ChallengeCard {
  readonly element: HTMLElement;
  private readonly title = element('h2');
  private readonly brief = element('p');
  private readonly progress = element('p', { class: 'progress' });
  private readonly again: HTMLButtonElement;

  constructor(private readonly controller: Controller) {
    this.again = button('Try again', () => controller.restart());
    const attributes = { class: 'card challenge', 'aria-label': 'Challenge', hidden: '' };
    this.element = element('section', attributes, this.title, this.brief, this.progress, this.again);
  }

  update(): void {
    const { sim, play } = this.controller.session;
    const rules = play.challenge && CHALLENGES[play.challenge.name];
    this.element.hidden = !rules;
    if (!rules || !play.challenge) return;
    const { figure, outcome } = play.challenge;
    const left = clockTime(Math.max(rules.seconds - sim.tick / sim.tickRate, 0));
    const ending = { won: 'You did it!', lost: 'Not this time.' };
    setText(this.title, rules.title);
    setText(this.brief, rules.brief);
    setText(
      this.progress,
      `${figure.toLocaleString('en')} ${rules.label} · ${outcome ? ending[outcome] : `${left} left`}`,
    );
    this.again.hidden = !outcome;
  }
}
