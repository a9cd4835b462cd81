import { grown } from "./lists";

/** Which variable to decide next: the one most active in recent conflicts (VSIDS), kept in a heap. */
export class VariableHeap {
  private activity = new Float64Array(0);
  /** The heap starts at index 1, so a place of 0 means "absent". */
  private heap = new Int32Array(1);
  private places = new Int32Array(0);
  private size = 0;
  private increment = 1;

  reserve(variables: number): void {
    this.activity = grown(this.activity, variables + 1);
    this.heap = grown(this.heap, variables + 1);
    this.places = grown(this.places, variables + 1);
  }

  insert(variable: number): void {
    if (this.places[variable] === 0) this.rise(variable, ++this.size);
  }

  /** Removes and returns the most active variable, or 0 when none is left. */
  pop(): number {
    const { heap, places, activity } = this;
    if (this.size === 0) return 0;
    const top = heap[1];
    const last = heap[this.size--];
    const { size } = this;
    let place = 1;
    for (let child = 2; child <= size; child = 2 * place) {
      if (child < size && activity[heap[child + 1]] > activity[heap[child]]) child++;
      if (activity[heap[child]] <= activity[last]) break;
      places[(heap[place] = heap[child])] = place;
      place = child;
    }
    places[(heap[place] = last)] = place;
    places[top] = 0;
    return top;
  }

  bump(variable: number, times = 1): void {
    if ((this.activity[variable] += times * this.increment) > 1e100) this.rescale();
    if (this.places[variable] !== 0) this.rise(variable, this.places[variable]);
  }

  /** Makes all earlier bumps count less, by this factor. */
  decay(factor: number): void {
    if ((this.increment /= factor) > 1e100) this.rescale();
  }

  private rise(variable: number, place: number): void {
    const { heap, places, activity } = this;
    for (; place > 1 && activity[heap[place >> 1]] < activity[variable]; place >>= 1) {
      places[(heap[place] = heap[place >> 1])] = place;
    }
    places[(heap[place] = variable)] = place;
  }

  private rescale(): void {
    for (let v = 0; v < this.activity.length; v++) this.activity[v] *= 1e-100;
    this.increment *= 1e-100;
  }
}
