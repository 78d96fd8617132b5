"""Branch-and-price in PySCIPOpt, for masters that minimise the number of their columns.

It starts from a solution, rounds bounds up, stops pricing by Farley's bound once that cannot lift a
node, prices infeasible nodes by Farkas's multipliers, and has SCIP's heuristics on. It branches by
Ryan and Foster's pairs, or on Vanderbeck's component bounds.
"""

import math
from collections import defaultdict
from itertools import combinations

import pyscipopt
from pyscipopt import SCIP_EVENTTYPE, SCIP_PARAMSETTING, SCIP_RESULT

NEAR = 1e-6


class Master:
    """``price(duals, pairs, bounds)`` gives the most valuable column, or None.

    A node's ``decisions`` are pairs ``(a, b, together)``, or boxes with the rows that count them.
    Without ``limits`` on the coefficients, it branches on pairs. ``greedy`` covers needs with
    counted columns, and completes each node's LP solution once that is rounded down.
    """

    def __init__(self, needs, price, start, limits=None, greedy=None):
        self.scip = scip = pyscipopt.Model()
        self.needs, self.price, self.limits, self.greedy = needs, price, limits, greedy
        self.columns, self.decisions, self.boxes = [], {}, []
        scip.hideOutput()
        scip.setPresolve(SCIP_PARAMSETTING.OFF)
        scip.setSeparating(SCIP_PARAMSETTING.OFF)
        scip.setObjIntegral()
        solution, terms = scip.createSol(), defaultdict(list)
        for column, count in start:
            self.columns.append((column, variable := scip.addVar(vtype="I", obj=1)))
            solution[variable] = count
            for row, value in column.items():
                terms[row].append(value * variable)
        self.rows = {
            row: scip.addCons(
                pyscipopt.quicksum(terms[row]) >= need, modifiable=True, separate=False
            )
            for row, need in needs.items()
        }
        scip.addSol(solution)
        scip.includePricer(_Pricer(self), "pricer", "", delay=True)
        scip.includeBranchrule(_Branching(self), "branching", "", 10**7, -1, 1.0)
        scip.includeEventhdlr(_Focus(self), "focus", "")

    def here(self):
        return self.decisions.get(self.scip.getCurrentNode().getNumber(), ())

    def add(self, column):
        variable = self.scip.addVar(vtype="I", obj=1, pricedVar=True)
        self.columns.append((column, variable))
        for row, value in column.items():
            self.scip.addConsCoeff(self.rows[row], variable, value)
        for box, row in self.boxes:
            if _is_inside(column, box):
                self.scip.addConsCoeff(row, variable, 1)
        return variable

    def round_down(self):
        scip, left = self.scip, dict(self.needs)
        taken = [(c, x, n) for c, x in self.columns if (n := int(scip.getSolVal(None, x) + NEAR))]
        for column, _, count in taken:
            left |= {row: max(left[row] - count * value, 0) for row, value in column.items()}
        rest = self.greedy(left)
        if sum(n for *_, n in (*taken, *rest)) < scip.getPrimalbound() - 0.5:
            solution = scip.createSol()
            for _, variable, count in (*taken, *((c, self.add(c), n) for c, n in rest)):
                solution[variable] = count
            scip.trySol(solution, printreason=False)


class _Plugin:
    def __init__(self, master):
        self.master = master


class _Pricer(_Plugin, pyscipopt.Pricer):
    def pricerinit(self):
        master, scip = self.master, self.model
        master.rows = {row: scip.getTransformedCons(own) for row, own in master.rows.items()}
        master.columns = [(c, scip.getTransformedVar(x)) for c, x in master.columns]

    def pricerredcost(self):
        worth, column = self._best(self.model.getDualsolLinear)
        if worth <= 1 + NEAR:
            self._round()
            return {"result": SCIP_RESULT.SUCCESS}
        value = self.model.getLPObjVal()
        bound = max(math.ceil(value / worth - NEAR), self.model.getCurrentNode().getLowerbound())
        is_settled = bound >= math.ceil(value - NEAR)
        self._round() if is_settled else self.master.add(column)
        return {"result": SCIP_RESULT.SUCCESS, "lowerbound": bound, "stopearly": is_settled}

    def pricerfarkas(self):
        worth, column = self._best(self.model.getDualfarkasLinear)
        if worth > NEAR:
            self.master.add(column)
        return {"result": SCIP_RESULT.SUCCESS}

    def _round(self):
        if self.master.greedy:
            self.master.round_down()

    def _best(self, dual_of):
        master, best = self.master, [0.0, None]
        duals = {row: dual_of(own) for row, own in master.rows.items()}
        pairs = () if master.limits else master.here()
        boxes = [(box, dual_of(row)) for box, row in master.here()] if master.limits else []

        def search(bounds):
            """Split the bounds until each box with a price holds all of them or none."""
            if (column := master.price(duals, pairs, bounds)) is None:
                return
            plain = sum(duals[row] * value for row, value in column.items())
            worth = plain + sum(price for box, price in boxes if _is_inside(column, box))
            if worth > best[0]:
                best[:] = worth, column
            wrong = []
            for box, price in boxes:
                fits = [[_holds(end, *one) for end in bounds[one[0]]] for one in box]
                is_charged = all(map(any if price > 0 else all, fits))
                plain += price * is_charged
                if price and is_charged != _is_inside(column, box):
                    wrong += [one for one, (a, b) in zip(box, fits, strict=True) if a != b]
            if wrong and plain > best[0] + NEAR:
                row, _, edge = wrong[0]
                search(bounds | {row: (bounds[row][0], edge - 1)})
                search(bounds | {row: (edge, bounds[row][1])})

        search(master.limits or {})
        return best


class _Branching(_Plugin, pyscipopt.Branchrule):
    def branchexeclp(self, allowaddcons):
        master, scip = self.master, self.model
        used = [
            (column, w) for column, x in master.columns if (w := scip.getSolVal(None, x)) > NEAR
        ]
        split = self._by_box if master.limits else self._by_pair
        return {"result": SCIP_RESULT.BRANCHED if split(used) else SCIP_RESULT.DIDNOTRUN}

    def _by_pair(self, used):
        shared = defaultdict(float)
        for column, weight in used:
            for pair in combinations(sorted(column), 2):
                shared[pair] += weight
        decided = {(a, b) for a, b, _ in self.master.here()}
        free = [pair for pair in shared if pair not in decided and NEAR < shared[pair] < 1 - NEAR]
        if pair := min(free, key=lambda pair: abs(shared[pair] - 0.6), default=None):
            for together in (True, False):
                self._child(together, lambda _, together=together: (*pair, together))
        return pair

    def _by_box(self, used):
        if (found := _fractional_box(used, ())) is None:
            return False
        (box, count), master = found, self.master
        total = pyscipopt.quicksum(x for column, x in master.columns if _is_inside(column, box))
        for is_up, side in (True, total >= math.ceil(count)), (False, total <= math.floor(count)):

            def decision(node, side=side):
                row = self.model.addConsNode(node, side, check=False, removable=False)
                self.model.setModifiable(row, True)
                master.boxes.append((box, row))
                return box, row

            self._child(is_up, decision)
        return True

    def _child(self, is_first, decision):
        node = self.model.createChild(float(is_first), self.model.getLocalEstimate())
        self.master.decisions[node.getNumber()] = (*self.master.here(), decision(node))


class _Focus(_Plugin, pyscipopt.Eventhdlr):
    """Bars the columns that break a node's pairs, wherever in the tree they were made."""

    def eventinit(self):
        self.model.catchEvent(SCIP_EVENTTYPE.NODEFOCUSED, self)

    def eventexec(self, event):
        pairs = () if self.master.limits else self.master.here()
        for column, x in self.master.columns if pairs else ():
            if any((a in column) + (b in column) == 2 - together for a, b, together in pairs):
                self.model.chgVarUb(x, 0.0)


def _holds(value, row, is_least, edge):
    return (value >= edge) == is_least


def _is_inside(column, box):
    return all(_holds(column.get(condition[0], 0), *condition) for condition in box)


def _fractional_box(used, box):
    """Few conditions that a fractional number of the columns meet."""
    edges = sorted({entry for column, _ in used for entry in column.items()}, reverse=True)
    counts = {edge: sum(w for c, w in used if c.get(edge[0], 0) >= edge[1]) for edge in edges}
    if fractional := [edge for edge in edges if NEAR < counts[edge] % 1 < 1 - NEAR]:
        row, edge = max(fractional, key=lambda edge: counts[edge] % 1)
        return (*box, (row, True, edge)), counts[row, edge]
    total = sum(weight for _, weight in used)
    if NEAR < total % 1 < 1 - NEAR and box:
        return box, total
    for row, edge in [edge for edge in edges if counts[edge] < total - NEAR][:1]:
        for is_least in (True, False):
            part = [(c, w) for c, w in used if _holds(c.get(row, 0), row, is_least, edge)]
            if found := _fractional_box(part, (*box, (row, is_least, edge))):
                return found
    return None
