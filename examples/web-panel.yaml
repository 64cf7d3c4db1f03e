# The web of a plate girder between two stiffeners, in shear.
# Units: N and mm. The shear flow is that of 1 N/mm^2, so each
# buckling factor is a critical shear stress.
title: Web panel in shear
mesh:
  rectangle:
    width: 2400
    height: 1200
    cells: [16, 8]
    diagonals: alternating
material: { E: 210000, nu: 0.3 }
thickness: 10
supports:
  - { on: boundary, type: simple }
inPlane: { Nxy: 10 }
analysis: { type: buckling, modes: 2 }
