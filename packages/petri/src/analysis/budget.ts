import { InputError, Pacer, type WorkOptions } from "@lutsmith/base";

/** Ends an analysis whose time is up. */
export class OutOfTime extends Error {}

/** The time that an analysis has, and the caller's means to watch and cancel it. */
export class Budget {
  private readonly start = performance.now();
  private readonly pacer: Pacer;
  private task = "";

  constructor(
    private readonly work: WorkOptions,
    private readonly seconds = Infinity,
  ) {
    if (!(seconds > 0)) throw new InputError(`the time limit must be above 0, not ${seconds}`);
    this.pacer = new Pacer(work);
  }

  /** Throws if the work must end. */
  readonly check = (): void => {
    this.work.signal?.throwIfAborted();
    if (this.used() >= 1) throw new OutOfTime(`the time limit of ${this.seconds} s was reached`);
  };

  /** Starts a part of the work, and leaves the event loop some time. */
  async begin(task = this.task): Promise<void> {
    this.task = task;
    await this.pacer.tick(task, this.used());
    this.check();
  }

  private used(): number {
    return (performance.now() - this.start) / 1000 / this.seconds;
  }
}
