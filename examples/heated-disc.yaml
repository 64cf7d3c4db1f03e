# A simply supported steel disc with one face heated, most of all at
# the centre. Units: N, mm and K. With k = alpha * 40 / thickness,
# the centre rises by (5 + nu) k R^2 / 16 = 3.3125 mm.
title: Heated disc
mesh:
  outline: { circle: { radius: 500 } }
  size: 50
material: { E: 210000, nu: 0.3, alpha: 1.2e-5 }
thickness: 12
supports:
  - { on: boundary, type: simple }
loads:
  - { temperatureDifference: "40 * (1 - (x^2 + y^2) / 500^2)" }
probes: [[0, 0], [250, 0]]
