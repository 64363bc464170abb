// The layers that a reader can switch on and off.

/** @import { Atlas } from "./map/atlas.js" */
/** @import { Graph } from "./map/graph.js" */

/**
 * A layer that joins sites by their shortest ways.
 * @typedef {object} Ways
 * @property {(atlas: Atlas) => Graph | undefined} graph if the map has it
 * @property {{light: string, dark: string}} colors for each theme
 * @property {number} width
 * @property {boolean} [isOfCells] whether a duplicate has the edges of its first site
 */

/**
 * Their names are those of the library's `Layer`, and stand in the hash. Later ways lie on top.
 * @type {{name: string, title: string, ways?: Ways}[]}
 */
export const LAYERS = [
  { name: "cells", title: "Cells" },
  { name: "voronoi", title: "Borders" },
  { name: "sites", title: "Sites" },
  { name: "labels", title: "Labels" },
  {
    name: "links",
    title: "Links",
    ways: { graph: ({ links }) => links, colors: { light: "#5b3fa8", dark: "#c9b8ff" }, width: 1 },
  },
  {
    name: "delaunay",
    title: "Delaunay edges",
    ways: {
      graph: ({ delaunay }) => delaunay,
      colors: { light: "#0b8262", dark: "#5fe0b7" },
      width: 1,
      isOfCells: true,
    },
  },
  {
    name: "mst",
    title: "Spanning tree",
    ways: { graph: ({ tree }) => tree, colors: { light: "#b0261b", dark: "#ff8a7a" }, width: 1.4 },
  },
  { name: "vertices", title: "Vertices" },
  { name: "route", title: "Route" },
];

export const LAYER_NAMES = LAYERS.map(({ name }) => name);
