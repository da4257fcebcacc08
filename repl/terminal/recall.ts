/** A place in the history. Edits to recalled entries, and the line that was being typed, last until `reset`. */
export class Recall {
  /** How many entries back; 0 is the line being typed. */
  private back = 0;
  private readonly edited = new Map<number, string>();

  constructor(private readonly entries: readonly string[]) {}

  reset(): void {
    this.back = 0;
    this.edited.clear();
  }

  /** The older (-1) or newer (1) entry. */
  step(direction: -1 | 1, current: string): string | undefined {
    return this.moveTo(this.back - direction, current);
  }

  /** The newest entry that contains `wanted`, from here or from the one before. */
  find(wanted: string, skipCurrent: boolean, current: string): string | undefined {
    const newest = this.entries.length - this.back - Number(skipCurrent);
    const matches = (entry: string) => entry.includes(wanted) && !(skipCurrent && entry === current);
    const index = this.entries.findLastIndex((entry, place) => place <= newest && matches(entry));
    return index < 0 ? undefined : this.moveTo(this.entries.length - index, current);
  }

  private moveTo(back: number, current: string): string | undefined {
    if (back < 0 || back > this.entries.length) return undefined;
    this.edited.set(this.back, current);
    this.back = back;
    return this.edited.get(back) ?? this.entries[this.entries.length - back];
  }
}
