import { readFileSync } from 'node:fs';
import * as core from 'phaser-terrarium/core';
import { tour } from './tour.js';

process.stdout.write(tour(core, JSON.parse(readFileSync('files.json', 'utf8'))));
