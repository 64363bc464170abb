// Follows rays from the eye through the cells, from each to one of its Delaunay neighbours.
//
// For a site at the distance d from the eye and the angle α from a ray, the distance D to the
// point t along the ray has
//
//     cosh D = A sinh t + (1 + Q) e⁻ᵗ,  where  A = e⁻ᵈ + 2 sinh d sin²(α/2),  Q = cosh d − 1.
//
// So a neighbour with a lower A takes over where e²ᵗ − 1 = 2 ΔQ / −ΔA. Each step lowers A, and
// every ray comes to an end whatever the rounding. The work grows with what is seen, and not with
// the number of sites.

import { clusterNeighbors } from "./twins.js";
/** @import { Atlas } from "../map/atlas.js" */
/** @import { Sight } from "./sight.js" */

/** @typedef {(cell: number, end: number) => void} Visitor */

/** A cell with more neighbours is searched, and not scanned. */
const HUB = 48;
/** Doubles reach a little beyond e to this power. */
const LARGEST_POWER = 700;

export class Caster {
  /** @type {Sight | undefined} */
  #sight;
  #isFlat = false;
  /** A factor that keeps the terms finite. */
  #scale = 1;
  /** For each site: Q, e⁻ᵈ, and √(2 sinh d) times the cosine and sine of half its bearing. */
  #terms;
  /** The terms of a site hold if its stamp is the present one. */
  #stamps;
  #stamp = 0;
  #clusters;
  /** The cell of the eye. */
  #home;
  /** The cosine and sine of half the ray's bearing. */
  #cosine = 1;
  #sine = 0;

  /** @param {Atlas} atlas */
  constructor(atlas) {
    this.atlas = atlas;
    this.#terms = new Float64Array(4 * atlas.count);
    this.#stamps = new Uint32Array(atlas.count);
    this.#clusters = clusterNeighbors(atlas);
    this.#home = atlas.first[atlas.order[0]];
  }

  /**
   * Makes rays start from an eye.
   * @param {Sight} sight
   * @param {number} reach about how far they will go
   */
  aim(sight, reach) {
    if (sight === this.#sight) return;
    this.#sight = sight;
    this.#isFlat = Math.min(reach, sight.eye.r + this.atlas.rim) < 1;
    this.#scale = Math.exp(-Math.max(0, sight.eye.r + this.atlas.rim - LARGEST_POWER) / 2);
    this.#stamp++;
    for (let last = -1; this.atlas.count > 0 && last !== this.#home;) {
      last = this.#home;
      // Most neighbours of a hub lie so far out that their radius alone tells they are no nearer.
      const limit = 1.001 * (sight.eye.r + sight.polar(last)[0]);
      for (const other of this.#clusters.get(last) ?? this.atlas.touching.around(last)) {
        if (this.atlas.r[other] <= limit && this.#q(other) < this.#q(this.#home))
          this.#home = other;
      }
    }
  }

  /**
   * Tells each cell along a ray, with the distance at which the ray leaves it or ends.
   * @param {number} bearing
   * @param {number} reach
   * @param {Visitor} visit
   */
  cast(bearing, reach, visit) {
    if (this.atlas.count === 0) return;
    this.#cosine = Math.cos(bearing / 2);
    this.#sine = Math.sin(bearing / 2);
    for (let cell = this.#home, along = 0; ;) {
      const next = this.#exit(cell);
      along = next < 0 ? reach : Math.max(along, this.#crossing(cell, next));
      visit(cell, Math.min(along, reach));
      if (along >= reach) return;
      // The eye can be on a vertex of thousands of cells. The next ray need not pass them again.
      if (along < 1e-9 * Math.min(reach, 1) && this.atlas.touching.degree(next) <= HUB)
        this.#home = next;
      cell = next;
    }
  }

  /**
   * The neighbour into which the ray goes on, or −1.
   * @param {number} cell
   */
  #exit(cell) {
    const cluster = this.#clusters.size > 0 ? this.#clusters.get(cell) : undefined;
    if (cluster) return this.#scan(cell, cluster, 0, cluster.length);
    const { starts, adjacent } = this.atlas.touching;
    const degree = starts[cell + 1] - starts[cell];
    if (degree > HUB) return this.#search(cell, starts[cell], degree);
    return this.#scan(cell, adjacent, starts[cell], starts[cell + 1]);
  }

  /**
   * @param {number} cell
   * @param {Uint32Array} sites
   * @param {number} start
   * @param {number} end
   */
  #scan(cell, sites, start, end) {
    const a = this.#a(cell);
    const q = this.#q(cell);
    let best = -1;
    let most = 0;
    for (let k = start; k < end; k++) {
      const gain = a - this.#a(sites[k]);
      if (!(gain > 0)) continue;
      const haste = hasteOf(gain, this.#terms[4 * sites[k]] - q);
      if (haste > most) {
        best = sites[k];
        most = haste;
      }
    }
    return best;
  }

  /**
   * In the Klein disk a cell is a convex polygon, and the signed square of a side's haste is a
   * linear function on the corners of its dual. So it has one peak around the cell, which shrinking
   * strides find. The sides that face the eye stand for the dual's origin, where it is −1.
   * @param {number} hub
   * @param {number} start of its neighbours
   * @param {number} count
   */
  #search(hub, start, count) {
    const { adjacent } = this.atlas.touching;
    const a = this.#a(hub);
    const q = this.#q(hub);
    /** @param {number} k */
    const hasteAt = (k) => {
      const lag = this.#q(adjacent[start + k]) - q;
      return lag < 0 ? -1 : hasteOf(a - this.#a(adjacent[start + k]), lag);
    };
    let best = 0;
    let most = hasteAt(0);
    for (let stride = Math.ceil(count / 3); stride > 0;) {
      const from = best;
      for (let side = -1; side <= 1; side += 2) {
        const k = (from + count + side * stride) % count;
        const haste = hasteAt(k);
        if (haste > most) {
          best = k;
          most = haste;
        }
      }
      if (best === from) stride >>= 1;
    }
    // On level ground the strides can miss the peak.
    if (most === -1) return this.#scan(hub, adjacent, start, start + count);
    return most > 0 ? adjacent[start + best] : -1;
  }

  /**
   * How far along the ray one site becomes as near as another.
   * @param {number} cell
   * @param {number} next
   */
  #crossing(cell, next) {
    const haste = hasteOf(this.#a(cell) - this.#a(next), this.#q(next) - this.#q(cell));
    return haste > 1e-100 ? Math.log1p(2 / (haste * haste)) / 2 : Math.LN2 / 2 - Math.log(haste);
  }

  /** @param {number} site */
  #q(site) {
    if (this.#stamps[site] !== this.#stamp) this.#prepare(site);
    return this.#terms[4 * site];
  }

  /** @param {number} site */
  #a(site) {
    if (this.#stamps[site] !== this.#stamp) this.#prepare(site);
    const terms = this.#terms;
    const across = this.#sine * terms[4 * site + 2] - this.#cosine * terms[4 * site + 3];
    return terms[4 * site + 1] + across * across;
  }

  /** @param {number} site */
  #prepare(site) {
    const sight = /** @type {Sight} */ (this.#sight);
    sight.look(site);
    const { size: sinh, x, y } = sight;
    const cosh = sinh < 1e100 ? Math.sqrt(1 + sinh * sinh) : sinh;
    const scale = this.#scale;
    const root = 2 * Math.sqrt(sinh * scale) * Math.sqrt(cosh * scale);
    const greater = Math.sqrt((1 + Math.abs(x)) / 2);
    const lesser = y / (2 * greater);
    const terms = this.#terms;
    terms[4 * site] = 2 * (sinh * scale) * (sinh * scale);
    // Only differences of A matter. At small distances, those of e⁻ᵈ − 1 have more digits.
    const decay = scale / (sinh + cosh);
    terms[4 * site + 1] = this.#isFlat ? -2 * sinh * scale * decay : decay * decay;
    terms[4 * site + 2] = root * (x >= 0 ? greater : lesser);
    terms[4 * site + 3] = root * (x >= 0 ? lesser : greater);
    this.#stamps[site] = this.#stamp;
  }
}

/**
 * The signed √(−ΔA / ΔQ): the greater it is, the sooner a neighbour takes over.
 * @param {number} gain −ΔA
 * @param {number} lag ΔQ
 */
function hasteOf(gain, lag) {
  if (lag <= 0) return gain > 0 ? Infinity : -Infinity;
  return (gain > 0 ? Math.sqrt(gain) : -Math.sqrt(-gain)) / Math.sqrt(lag);
}
