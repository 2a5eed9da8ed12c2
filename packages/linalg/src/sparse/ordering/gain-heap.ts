/** Vertices by gain, the largest on top. Of equal gains the latest wins, so that a run of moves stays in one place. */
export class GainHeap {
  size = 0;
  private readonly vertices: Int32Array;
  private readonly gains: Int32Array;
  /** Places count from 1; 0 means absent. */
  private readonly places: Int32Array;

  constructor(capacity: number) {
    this.vertices = new Int32Array(capacity + 1);
    this.gains = new Int32Array(capacity + 1);
    this.places = new Int32Array(capacity);
  }

  get top(): number {
    return this.vertices[1];
  }

  get topGain(): number {
    return this.gains[1];
  }

  insert(vertex: number, gain: number): void {
    this.settle(++this.size, vertex, gain);
  }

  /** Does nothing to an absent vertex. */
  change(vertex: number, by: number): void {
    const place = this.places[vertex];
    if (place > 0) this.settle(place, vertex, this.gains[place] + by);
  }

  remove(vertex: number): void {
    const place = this.places[vertex];
    if (place === 0) return;
    this.places[vertex] = 0;
    const last = this.size--;
    if (place < last) this.settle(place, this.vertices[last], this.gains[last]);
  }

  clear(): void {
    for (; this.size > 0; this.size--) this.places[this.vertices[this.size]] = 0;
  }

  private settle(from: number, vertex: number, gain: number): void {
    const { vertices, gains, places, size } = this;
    let place = from;
    for (;;) {
      let next = place >> 1;
      if (next === 0 || gains[next] > gain || place > from) {
        next = 2 * place;
        if (next < size && gains[next + 1] > gains[next]) next++;
        if (next > size || gains[next] <= gain) break;
      }
      vertices[place] = vertices[next];
      gains[place] = gains[next];
      places[vertices[place]] = place;
      place = next;
    }
    vertices[place] = vertex;
    gains[place] = gain;
    places[vertex] = place;
  }
}
