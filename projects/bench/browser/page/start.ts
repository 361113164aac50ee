import type { Bench, Lap, Scene } from '../protocol';
import type { Contestant } from './contestant';
import { Stage } from './stage';
import { afterFrame } from './waits';

/** The entry point of a contestant's page. With `?rows=100`, it shows that many at once, as an application would. */
export async function start(contestant: Contestant): Promise<void> {
  if (!crossOriginIsolated) throw new Error('The page is not isolated, so its clock is too coarse.');
  const rows = Number(new URLSearchParams(location.search).get('rows'));
  let stage = await Stage.create(contestant, { rows });
  if (rows) await stage.mount();

  async function restart(scene: Scene): Promise<void> {
    stage.destroy();
    stage = await Stage.create(contestant, scene);
  }

  const { name, side, pattern, only } = contestant;
  window.bench = {
    profile: { name, side, pattern, only },
    async setUp(scene) {
      if (scene.rows === stage.scene.rows && scene.sorted === stage.scene.sorted) return;
      await restart(scene);
      await stage.mount();
      await afterFrame();
    },
    async laps(action, count) {
      const laps: Lap[] = [];
      while (laps.length < count) {
        if (action === 'show') await restart(stage.scene);
        laps.push(await stage.lap(action));
      }
      // Or this page would paint during another's turn.
      await afterFrame();
      return laps;
    },
    async countNewRows(action) {
      const before = new Set(stage.rowObjects());
      await stage.lap(action);
      return stage.rowObjects().filter((row) => !before.has(row)).length;
    },
    async cycle(count) {
      for (let cycle = 0; cycle < count; cycle++) {
        await stage.unmount();
        await stage.mount();
      }
      await afterFrame();
    },
    firstContentfulPaint: () =>
      new Promise((resolve) => {
        new PerformanceObserver((entries) => {
          for (const paint of entries.getEntriesByName('first-contentful-paint')) resolve(paint.startTime);
        }).observe({ type: 'paint', buffered: true });
      }),
  } satisfies Bench;
}
