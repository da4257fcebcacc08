/** Computes a value on first use. A use from inside the computation gets `onCycle()` instead. */
export class Once<T> {
  private state: 'waiting' | 'running' | { readonly value: T } = 'waiting';

  constructor(
    private readonly compute: () => T,
    private readonly onCycle: () => T,
  ) {}

  get running(): boolean {
    return this.state === 'running';
  }

  get value(): T {
    if (typeof this.state === 'object') return this.state.value;
    if (this.state === 'running') return this.onCycle();
    this.state = 'running';
    const value = this.compute();
    this.state = { value };
    return value;
  }
}
