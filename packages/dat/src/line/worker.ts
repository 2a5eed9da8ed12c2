import type { WorkerModule } from '@undula/linalg';
import * as tasks from './line.worker.js';

export const WORKER: WorkerModule<typeof tasks> = { tasks, load: () => import('./line.generated.js') };
