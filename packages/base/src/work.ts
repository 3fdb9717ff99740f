/** Long work reports its progress and can be cancelled. */
export interface WorkOptions {
  readonly signal?: AbortSignal;
  /** Called now and then with what is being done and the share of it, from 0 to 1, that is done. */
  readonly onProgress?: (task: string, share: number) => void;
}

const PAUSE_EVERY_MS = 50;

/** Lets long work report progress, notice cancellation, and leave the event loop some time. */
export class Pacer {
  private lastPause = performance.now();

  constructor(private readonly options: WorkOptions) {}

  /** Call it often; it is cheap unless it is time to pause. */
  async tick(task: string, share: number): Promise<void> {
    if (performance.now() - this.lastPause >= PAUSE_EVERY_MS) {
      this.options.onProgress?.(task, Math.min(share, 1));
      await new Promise((resolve) => setTimeout(resolve));
      this.lastPause = performance.now();
    }
    this.options.signal?.throwIfAborted();
  }
}
