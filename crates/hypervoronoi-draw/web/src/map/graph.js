// Lists of neighbours.

/** The sites that each site is joined to. */
export class Graph {
  /**
   * @param {Uint32Array} counts how many each site has
   * @param {Uint32Array} adjacent those of each site in turn
   */
  constructor(counts, adjacent) {
    this.adjacent = adjacent;
    this.starts = new Uint32Array(counts.length + 1);
    counts.forEach((count, site) => (this.starts[site + 1] = this.starts[site] + count));
  }

  /**
   * @param {number} count of sites
   * @param {Uint32Array} ends both ends of each edge in turn
   * @param {(at: number) => number} entry what to list for the end at a position, if not the other
   */
  static fromPairs(count, ends, entry = (at) => ends[at ^ 1]) {
    const counts = new Uint32Array(count);
    for (const site of ends) counts[site]++;
    const graph = new Graph(counts, new Uint32Array(ends.length));
    ends.forEach((site, k) => (graph.adjacent[graph.starts[site] + --counts[site]] = entry(k)));
    return graph;
  }

  /**
   * The graph without the edges of another.
   * @param {Graph} other
   */
  without(other) {
    if (other.adjacent.length === 0) return this;
    const kept = Array.from(this.starts.subarray(1), (_, site) => {
      const lost = new Set(other.around(site));
      return [...this.around(site)].filter((end) => !lost.has(end));
    });
    return new Graph(
      Uint32Array.from(kept, ({ length }) => length),
      Uint32Array.from(kept.flat()),
    );
  }

  /** @param {number} site */
  degree(site) {
    return this.starts[site + 1] - this.starts[site];
  }

  /** @param {number} site */
  around(site) {
    return this.adjacent.subarray(this.starts[site], this.starts[site + 1]);
  }
}
