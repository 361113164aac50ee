// npm runs `prepare` when this repository is installed from a git URL, where the library has to be built, and also
// after a contributor's own `npm install`, where a build would only cost time.
import { execSync } from 'node:child_process';
import { realpathSync } from 'node:fs';

const { npm_command: command, INIT_CWD: startedIn = '.' } = process.env;
const isOwnInstall = (command === 'install' || command === 'ci') && realpathSync(startedIn) === realpathSync('.');

if (!isOwnInstall) execSync('npm run build', { stdio: 'inherit' });
