// seedrandom's main module brings six other generators and Node's crypto into a bundle; this is alea alone.
declare module 'seedrandom/lib/alea.js' {
  interface State {
    c: number;
    s0: number;
    s1: number;
    s2: number;
  }
  export default function alea(
    seed: string,
    options: { state: State | true },
  ): { (): number; state(): State };
}
