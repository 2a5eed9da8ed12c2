// `npm start` solves the example and writes its picture. Needs the step `tools`.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../../.config/workspace.mjs';
import { requirePicture } from '../support/picture.mjs';
import { run } from '../support/run.mjs';

const picture = join(root, 'hole.png');
rmSync(picture, { force: true });
console.log(run('npm', ['start'], { cwd: root }));
requirePicture(picture);
rmSync(picture);
