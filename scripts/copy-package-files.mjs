// ng-packagr copies nothing from outside the library's folder.
import { copyFileSync } from 'node:fs';

for (const file of ['README.md', 'LICENSE']) copyFileSync(file, `dist/ngx-refstore/${file}`);
