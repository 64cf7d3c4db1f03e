# A square panel with a central hole, compressed by its edges. A
# plane-stress solution on the same mesh gives the forces that
# buckle it. Units: N and mm. The load is that of 1 N/mm^2, so each
# buckling factor is a critical edge stress.
title: Panel with a hole
mesh:
  outline:
    rectangle: { corner: [0, 0], width: 1000, height: 1000 }
  holes:
    - { circle: { center: [500, 500], radius: 150 } }
  size: 80
material: { E: 210000, nu: 0.3 }
thickness: 8
supports:
  - { on: outline, type: simple }
inPlane:
  loads:
    - { normalTraction: -8, on: [left, right] }
analysis: { type: buckling, modes: 2 }
