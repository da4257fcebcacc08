const HEAVIEST = 255;

interface Queue<Task> {
  readonly tasks: (Task | undefined)[];
  next: number;
}

/** Lightest first, and among equals oldest first. There are finitely many small terms, so every task gets its turn. */
export class Agenda<Task> {
  private readonly queues: (Queue<Task> | undefined)[] = [];
  private lightest = 0;

  push(task: Task, weight: number): void {
    const level = Math.min(weight, HEAVIEST);
    const queue = this.queues[level];
    if (queue) queue.tasks.push(task);
    else this.queues[level] = { tasks: [task], next: 0 };
    if (level < this.lightest) this.lightest = level;
  }

  pop(): Task | undefined {
    for (; this.lightest < this.queues.length; this.lightest++) {
      const queue = this.queues[this.lightest];
      if (!queue) continue;
      const task = queue.tasks[queue.next];
      queue.tasks[queue.next++] = undefined;
      if (queue.next === queue.tasks.length) this.queues[this.lightest] = undefined;
      return task;
    }
    return undefined;
  }
}
