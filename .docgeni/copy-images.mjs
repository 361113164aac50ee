// Copies docs/assets into the site's sources, since docgeni takes only Markdown from docs.
import { cpSync, rmSync } from 'node:fs';

const IMAGES = '.docgeni/site/src/assets/images';

rmSync(IMAGES, { recursive: true, force: true });
cpSync('docs/assets', IMAGES, { recursive: true });
