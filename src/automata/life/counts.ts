import type { NeighbourRule } from '../../kernels/life.js';
import { show, TerrariumError } from '../../validation/errors.js';

export interface Counts extends NeighbourRule {
  /** 2, or more for a Generations rule, where a cell that does not survive fades through states 2 and up. */
  states: number;
}

export const CONWAY = 'B3/S23';

const NAMED_RULE = /^(life|conway('?s)?(life)?)$/;
const SPELLINGS = [
  /^(?<survival>\d*)\/(?<birth>\d*)(\/(?<states>\d+))?$/,
  /^b(?<birth>\d*)([/_]?s(?<survival>\d*)((\/|\/?[cg])(?<states>\d+))?)?$/,
  /^s(?<survival>\d*)[/_]?b(?<birth>\d*)((\/|\/?[cg])(?<states>\d+))?$/,
  /^g(?<states>\d+)\/?b(?<birth>\d*)\/?s(?<survival>\d*)$/,
];

export const ruleError = (text: string, where: string, cause: string): TerrariumError =>
  new TerrariumError(`${where}: the rule ${show(text)} ${cause}.`);

/** A rule's body and the suffix after its colon, in lower case and without spaces. */
export function splitRule(text: string): string[] {
  return (/^([^:]*):?(.*)$/.exec(text.toLowerCase().replace(/\s/g, '')) as string[]).slice(1);
}

/** Reads the body of a birth and survival rule or a Generations rule. `family` words what any other rule is. */
export function parseCounts(text: string, where: string, family = 'unknown'): Counts {
  const refuse = (cause: string): never => {
    throw ruleError(text, where, cause);
  };
  const [body] = splitRule(text);
  const counts = NAMED_RULE.test(body) ? '23/3' : body.replace(/v$/, '');
  const corners = !body.endsWith('v');
  const {
    birth,
    survival = '',
    states = '2',
  } = SPELLINGS.map((spelling) => spelling.exec(counts)?.groups).find(Boolean) ??
  refuse(`is ${family}. Use birth and survival counts, such as B3/S23 or 345/2/4`);

  if (+states < 2 || +states > 256) refuse(`has ${show(+states)} states. Use 2 to 256`);
  const most = corners ? 8 : 4;
  const toBits = (digits: string): number =>
    [...digits].reduce(
      (bits, digit) =>
        +digit > most ? refuse(`counts ${digit} neighbours. Use 0 to ${most}`) : bits | (1 << +digit),
      0,
    );
  return { birth: toBits(birth), survival: toBits(survival), corners, states: +states };
}
