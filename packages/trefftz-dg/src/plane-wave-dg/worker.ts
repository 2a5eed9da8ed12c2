import type { WorkerModule } from '@undula/linalg';
import * as tasks from './acoustic.worker.js';

export const WORKER: WorkerModule<typeof tasks> = { tasks, load: () => import('./acoustic.generated.js') };
