// Reruns the papers' experiments, and writes docs/experiments.md and its charts.
import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { nearestNeighbours } from './adwan.js';
import { lineChart } from './chart.js';
import { openQuestion } from './open-question.js';
import { complexity, frameRate, scalability, squareAgainstHex } from './shannon.js';

const inDocs = (path) => fileURLToPath(new URL(`../../docs/${path}`, import.meta.url));
/** Written only when every experiment has finished, so that the page and its charts are of one run. */
const files = new Map();

/** Returns the Markdown that shows the chart. */
function chart(name, description) {
  files.set(`experiments/${name}.svg`, lineChart(description));
  return `![${description.title}, by the number of ${description.across}](experiments/${name}.svg)`;
}

function run(experiment) {
  console.time(experiment.name);
  const section = experiment(chart);
  console.timeEnd(experiment.name);
  return section;
}

const page = `# The papers' experiments, rerun

\`npm run experiments\` measures everything here, and writes this page and its charts. To change the words, edit \`bench/experiments/\`. This run was on Node ${process.versions.node}, on one core of: ${cpus()[0].model.trim()}.

Each time is a median, and the rivals in a row are timed in turns. Nothing is drawn. The papers' rates include drawing, on other machines and in C#, so compare the shapes of the curves and the ratios within a row. 

- James Shannon, _Exploring the real world applications of cellular automata and its application to the simulation of flocking behaviour_, Trinity College Dublin, 2013, chapter 9.
- Omar Adwan, _Efficient method to find nearest neighbours in flocking behaviours_, table 1.

## Shannon's four experiments

The automaton runs on 800 × 800 cells, at a speed of one cell a tick, in WebAssembly SIMD. Its rule is the library's default, which adds alignment and a memory of the last heading to Shannon's. The Boids run on 800 × 600 pixels and compare all pairs, in TypeScript. Both worlds wrap. Shannon's figures are those that the report's text states, and its rates are capped at 60.

${[frameRate, scalability, complexity, squareAgainstHex, openQuestion, nearestNeighbours].map(run).join('\n\n')}
`;

const filepath = inDocs('experiments.md');
files.set('experiments.md', await format(page, { ...(await resolveConfig(filepath)), filepath }));
mkdirSync(inDocs('experiments'), { recursive: true });
for (const [path, text] of files) writeFileSync(inDocs(path), text);
console.log('Wrote docs/experiments.md and its charts.');
