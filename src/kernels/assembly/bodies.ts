export { solve } from './bodies/solve';
