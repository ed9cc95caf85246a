import { decodeText, type FileContents } from '../text.js';
import type { Condition, GrowthProgram, Turtle } from './program.js';
import { Tokens } from './tokens.js';

const MAX_SIDE = 4096;
const MAX_TYPES = 256;
const MAX_NESTING = 1000;
/** Cells that all of a program's turtles may walk, which keeps its start within a moment. */
const MAX_WALK = 4_000_000;
/** The brightest value of a VGA colour channel. */
const VGA = 63;

const SECTIONS = ['DIM', 'VAR', 'AGE', 'STARTUP', 'BEGIN', 'END'];
const TURTLE_SETTINGS = ['F', 'LEN', 'A', 'ALFA'];

/** Parses a program in Krajcik's growth language. */
export function parseGrowth(contents: FileContents, where: string): GrowthProgram {
  return new Parser(new Tokens(decodeText(contents, where), where)).parse();
}

class Parser {
  readonly #tokens: Tokens;
  readonly #program: GrowthProgram = { states: 64, columns: 100, rows: 100, types: [], startup: [] };
  /** The names of the types, in upper case. */
  readonly #names: string[] = [];
  #length = 5;
  #angle = 60;
  #brightest: number | undefined;
  #walked = 0;

  constructor(tokens: Tokens) {
    this.#tokens = tokens;
  }

  parse(): GrowthProgram {
    const tokens = this.#tokens;
    this.#section('DIM', () => this.#dimension());
    if (tokens.next !== 'VAR') tokens.unexpected('"VAR"');
    this.#section('VAR', () => this.#declaration());
    if (this.#names.length === 0) tokens.unexpected('a name for a cell type');
    this.#section('AGE', () => this.#ageing());
    this.#section('STARTUP', () => this.#seedling());
    if (tokens.next !== 'BEGIN') tokens.unexpected('"BEGIN"');
    this.#section('BEGIN', () => this.#rule());
    tokens.expect('END');
    tokens.accept('.');
    if (tokens.next) tokens.unexpected('nothing after "END"');

    const { types } = this.#program;
    const brightest =
      this.#brightest ?? (types.some(({ ramp }) => Math.max(...ramp.flat()) > VGA) ? 255 : VGA);
    for (const colour of types.flatMap(({ ramp }) => ramp)) {
      colour.forEach((value, channel) => (colour[channel] = (value * 255) / brightest));
    }
    return this.#program;
  }

  /** A keyword and its statements. The paper ends a statement with any of three marks. */
  #section(keyword: string, statement: () => void): void {
    const tokens = this.#tokens;
    if (!tokens.accept(keyword)) return;
    while (tokens.next && !SECTIONS.includes(tokens.next)) {
      statement();
      if (!tokens.accept(':')) tokens.expect(';', '.');
    }
  }

  /** `N = 64` */
  #dimension(): void {
    const tokens = this.#tokens;
    const name = tokens.expect('N', 'X', 'Y', ...TURTLE_SETTINGS, 'RGB');
    tokens.expect('=');
    if (name === 'N') this.#program.states = tokens.number('a number of states', 2, 256);
    else if (name === 'X') this.#program.columns = tokens.number('a width', 1, MAX_SIDE);
    else if (name === 'Y') this.#program.rows = tokens.number('a height', 1, MAX_SIDE);
    else if (name === 'RGB') this.#brightest = tokens.number('the brightest colour value', 1, 255);
    else this.#turtleSetting(name);
  }

  #turtleSetting(name: string): void {
    if (name === 'F' || name === 'LEN') this.#length = this.#tokens.number('a length', 0, MAX_SIDE, false);
    else this.#angle = this.#tokens.number('an angle', -360, 360, false);
  }

  /** `A : 1 : (0,0,0) -> (63,63,63)` */
  #declaration(): void {
    const tokens = this.#tokens;
    const name = tokens.spelling;
    if (!tokens.atName || this.#names.includes(tokens.next)) tokens.unexpected('a new name for a cell type');
    if (this.#names.push(tokens.next) > MAX_TYPES) tokens.unexpected(`at most ${MAX_TYPES} cell types`);
    tokens.take();
    const firstState = this.#state(':');
    tokens.expect(':');
    const from = this.#colour();
    tokens.expect('->');
    this.#program.types.push({ name, firstState, ramp: [from, this.#colour()], ageing: [], rules: [] });
  }

  #colour(): number[] {
    const channel = ['a colour value', this.#brightest ?? 255] as const;
    return this.#tuple(channel, channel, channel);
  }

  /** `A : +1 : A < 20`, and perhaps `: 1` */
  #ageing(): void {
    const tokens = this.#tokens;
    const { states, types } = this.#program;
    const type = types[this.#type()];
    tokens.expect(':');
    const increment = tokens.number('an increment', -states, states);
    const condition = this.#condition();
    const restart = tokens.next === ':' ? (type.firstState = this.#state(':')) : undefined;
    type.ageing.push({ increment, condition, restart });
  }

  /** `A (10, 24) = 1`, and perhaps `-> B = 1 : ff(+f)`; or a turtle's setting for the lines after it. */
  #seedling(): void {
    const tokens = this.#tokens;
    const { columns, rows, startup } = this.#program;
    const { next: name, position } = tokens;
    const isSetting = TURTLE_SETTINGS.includes(name);
    if (isSetting) tokens.take();
    if (isSetting && tokens.accept('=')) return this.#turtleSetting(name);
    const type = isSetting ? this.#names.indexOf(name) : this.#type();
    if (type < 0) tokens.fail(`expected "=" after ${name}, which is no cell type`, position);

    const [x, y] = this.#tuple(['an x', columns - 1], ['a y', rows - 1]);
    const state = this.#state('=');
    startup.push({ type, state, x, y, turtle: tokens.accept('->') ? this.#turtle() : undefined });
  }

  #turtle(): Turtle {
    const tokens = this.#tokens;
    const tipType = this.#type();
    const tipState = this.#state('=');
    tokens.expect(':');
    let path = '';
    let depth = 0;
    while (/^(F+|[-+(])$/.test(tokens.next) || (depth > 0 && tokens.next === ')')) {
      if (tokens.next === ')') depth--;
      if (tokens.next === '(' && ++depth > MAX_NESTING)
        tokens.fail(`branches nest more than ${MAX_NESTING} deep`);
      this.#walked += tokens.next.length * (tokens.next[0] === 'F' ? this.#length + 1 : 1);
      if (this.#walked > MAX_WALK) tokens.fail(`the turtles walk more than ${MAX_WALK} cells`);
      path += tokens.take();
    }
    if (depth > 0 || !path) tokens.unexpected(`f, +, - or ${depth > 0 ? '")"' : '"("'}`);
    return { path, length: this.#length, angle: this.#angle, tipType, tipState };
  }

  /** `A B C -> A A : A < 5 : 15` */
  #rule(): void {
    const tokens = this.#tokens;
    const [type, ...needs] = this.#cellAndNeighbours();
    tokens.expect('->');
    const [becomes, ...births] = this.#cellAndNeighbours();
    const condition = this.#condition();
    tokens.expect(':');
    const chance = tokens.number('a chance in per cent', 0, 100, false) / 100;
    this.#program.types[type].rules.push({ needs, becomes, births, condition, chance });
  }

  #cellAndNeighbours(): number[] {
    const types = [this.#type()];
    while (this.#tokens.atName) {
      if (types.length > 8) this.#tokens.unexpected('at most 8 neighbours');
      types.push(this.#type());
    }
    return types;
  }

  /** `: A < 5` */
  #condition(): Condition {
    const tokens = this.#tokens;
    const { states } = this.#program;
    tokens.expect(':');
    const type = this.#type();
    const operator = tokens.expect('<', '>', '=');
    const bound = tokens.number('a state', 0, states);
    if (operator === '<') return { type, min: 0, max: bound - 1 };
    return operator === '>' ? { type, min: bound + 1, max: states } : { type, min: bound, max: bound };
  }

  #type(): number {
    const type = this.#names.indexOf(this.#tokens.next);
    if (type < 0)
      this.#tokens.unexpected(
        `a cell type from VAR (${this.#program.types.map(({ name }) => name).join(', ')})`,
      );
    this.#tokens.take();
    return type;
  }

  #state(after: string): number {
    this.#tokens.expect(after);
    return this.#tokens.number('a state', 0, this.#program.states - 1);
  }

  /** Numbers in brackets, with or without commas. */
  #tuple(...members: (readonly [what: string, max: number])[]): number[] {
    const tokens = this.#tokens;
    tokens.expect('(');
    const values = members.map(([what, max], index) => {
      if (index > 0) tokens.accept(',');
      return tokens.number(what, 0, max);
    });
    tokens.expect(')');
    return values;
  }
}
