#!/bin/sh
# Draws the pictures of docs/pictures.md again. Needs `hypervoronoi` on the PATH.
set -eu
cd "$(dirname "$0")"

hypervoronoi generate -n 1500 --radius 6 --alpha 0.6 --seed 3 |
    hypervoronoi draw - --view poincare -o voronoi.png
hypervoronoi generate -n 1500 --radius 4 --seed 1 |
    hypervoronoi draw - --layers mst,sites --size 900 -o random-mst.png
for view in native poincare klein; do
    hypervoronoi generate -n 30 --radius 3 --seed 2 |
        hypervoronoi draw - --view $view --size 560 -o $view.png
done
hypervoronoi generate -n 9000 --radius 6 --seed 1 |
    hypervoronoi draw - --center 2 --radius 1.6 --labels --color r --size 700 -o center.png
hypervoronoi generate -n 16 --radius 3 --seed 2 |
    hypervoronoi draw - --sweep-radius 2.6 --size 700 -o sweep.png
