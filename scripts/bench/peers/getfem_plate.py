"""GetFEM on the benchmarks' plates, with D = 1 and nu = 0.3. Prints JSON.

    getfem_plate.py assemble FEM RULE < mesh.json
    getfem_plate.py solve CELLS
"""

import json
import sys
import time

import getfem
import numpy

BENDING = "0.7*Hess_Test2_u:Hess_Test_u + 0.3*Trace(Hess_Test2_u)*Trace(Hess_Test_u)"


def model_on(mesh, fem, rule):
    space = getfem.MeshFem(mesh, 1)
    space.set_fem(getfem.Fem(fem))
    model = getfem.Model("real")
    model.add_fem_variable("u", space)
    return model, space, getfem.MeshIm(mesh, getfem.Integ(rule))


def assemble(fem, rule):
    """The faster of the two ways to the stiffness, each at its best."""
    data = json.load(sys.stdin)
    mesh = getfem.Mesh("pt2D", numpy.array(data["nodes"]).T, numpy.array(data["triangles"]).T)
    model, space, integration = model_on(mesh, fem, rule)
    constants = getfem.MeshFem(mesh, 1)
    constants.set_classical_fem(0)
    ones = numpy.ones(constants.nbdof())
    ways = [
        lambda: getfem.asm_generic(integration, 2, BENDING, -1, model),
        lambda: getfem.asm_bilaplacian_KL(integration, space, constants, ones, 0.3 * ones),
    ]
    times = []
    for way in ways * 3:
        start = time.perf_counter()
        stiffness = way()
        times.append(time.perf_counter() - start)
    starts, rows = stiffness.csc_ind()
    columns = numpy.repeat(numpy.arange(len(starts) - 1), numpy.diff(starts))
    return {"seconds": min(times), "trace": float(stiffness.csc_val()[rows == columns].sum())}


def solve(cells):
    """The simply supported unit square under unit pressure, by the default solver."""
    lines = numpy.linspace(0, 1, int(cells) + 1)
    mesh = getfem.Mesh("regular simplices", lines, lines)
    mesh.set_region(1, mesh.outer_faces())
    model, space, integration = model_on(mesh, "FEM_ARGYRIS", "IM_TRIANGLE(6)")
    model.add_linear_term(integration, BENDING, -1, True, True)  # Symmetric and coercive.
    model.add_source_term(integration, "Test_u")
    model.add_Dirichlet_condition_with_penalization(integration, "u", 1e14, 1)
    model.solve()
    return {"w": float(model.interpolation("u", numpy.array([[0.5], [0.5]]), mesh)[0])}


getfem.util_trace_level(0)
print(json.dumps({"assemble": assemble, "solve": solve}[sys.argv[1]](*sys.argv[2:])))
