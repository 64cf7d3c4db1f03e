"""Has FFCx write the kernels that scripts/bench/ffcx.ts times.

Reads a JSON list of requests: a form's name, a cell, a degree, and perhaps a quadrature rule, in barycentric
coordinates and with weights that sum to one. Prints a JSON list with the C source of each, its kernel's name, and the
barycentric coordinates of its element's nodes.
"""

import json
import logging
import math
import re
import sys

import numpy
import ufl
from ffcx.codegeneration import get_include_path
from ffcx.compiler import compile_ufl_objects
from ffcx.element_interface import create_element
from ffcx.parameters import get_parameters


def elasticity(space, measure):
    mu, lame = ufl.Constant(space.cell()), ufl.Constant(space.cell())
    trial, test = (ufl.sym(ufl.grad(w)) for w in (ufl.TrialFunction(space), ufl.TestFunction(space)))
    return (2 * mu * ufl.inner(trial, test) + lame * ufl.tr(trial) * ufl.tr(test)) * measure


def neo_hookean(space, measure):
    mu, lame = ufl.Constant(space.cell()), ufl.Constant(space.cell())
    u = ufl.Coefficient(space)
    F = ufl.Identity(3) + ufl.grad(u)
    log_j = ufl.ln(ufl.det(F))
    stored = (mu / 2 * (ufl.inner(F, F) - 3) - mu * log_j + lame / 2 * log_j**2) * measure
    return ufl.derivative(ufl.derivative(stored, u, ufl.TestFunction(space)), u, ufl.TrialFunction(space))


def work_per_thickness(space):
    g = ufl.Constant(space.cell(), (6,))
    G = ufl.as_matrix([[g[k] for k in row] for row in ((0, 1, 2), (1, 3, 4), (2, 4, 5))])
    gradients = (ufl.grad(w) for w in (ufl.TrialFunction(space), ufl.TestFunction(space)))
    trial, test = (ufl.as_vector([d[0, 0], d[1, 1], d[0, 1] + d[1, 0]]) for d in gradients)
    return ufl.dot(test, G * trial)


def uniform_membrane(space, measure):
    return work_per_thickness(space) * ufl.Constant(space.cell()) * measure


def tapered_membrane(space, measure):
    return work_per_thickness(space) * ufl.Coefficient(ufl.FiniteElement("Lagrange", space.cell(), 1)) * measure


FORMS = {build.__name__: build for build in (elasticity, neo_hookean, uniform_membrane, tapered_membrane)}


def measure_of(rule, dimension):
    """Without a rule, FFCx takes its smallest exact one."""
    if not rule:
        return ufl.dx
    points = numpy.array([each["point"][1:] for each in rule])
    weights = numpy.array([each["weight"] for each in rule]) / math.factorial(dimension)
    return ufl.dx(metadata={"quadrature_rule": "custom", "quadrature_points": points, "quadrature_weights": weights})


def answer(form, cell, degree, rule=None):
    node = ufl.FiniteElement("Lagrange", cell, degree)
    integral = FORMS[form](ufl.VectorElement(node), measure_of(rule, node.cell().topological_dimension()))
    _, source = compile_ufl_objects([integral], prefix="peer", parameters=get_parameters())
    return {
        "source": source,
        "include": get_include_path(),
        "kernel": re.search(r"tabulate_tensor_integral_\w+", source).group(),
        "nodes": [[1 - sum(point), *point] for point in create_element(node).element.points.tolist()],
    }


# UFL warns of every custom rule, on standard output.
logging.disable(logging.WARNING)
json.dump([answer(**request) for request in json.load(sys.stdin)], sys.stdout)
