"""The textbook model of routing with time windows, open to the terms that rules add."""

from dataclasses import dataclass
from itertools import permutations, product

from benchmarks.twists.algebra import Linear, Program, total
from benchmarks.twists.day import DEPOT, SERVICE, Day

Vehicle = int | None  # None in the two-index model
ByStop = dict[tuple[Vehicle, int], Linear]


@dataclass
class Load:
    """The columns in an amount must be zero where the vehicle does not visit."""

    amount: ByStop
    capacity: int


class Fleet(Program):
    """It begins with the columns of arcs and times. Rules then add their own columns and rows, and
    change the attributes from ``service`` on, which `write_base` turns into the plain model's rows.
    """

    def __init__(self, name: str, day: Day, indexed: bool) -> None:
        super().__init__(name)
        self.day, self.indexed, self.big_m = day, indexed, 2 * day.horizon
        self.vehicles: list[Vehicle] = list(range(len(day.planted))) if indexed else [None]
        self.nodes, self.customers = range(len(day.demand)), range(1, len(day.demand))
        self.stops = list(product(self.vehicles, self.customers))
        self.legs = [(k, i, j) for k in self.vehicles for i, j in permutations(self.customers, 2)]
        self.x = {
            (k, i, j): self.binary(("x", k, i, j), day.distance[i][j])
            for k in self.vehicles
            for i, j in permutations(self.nodes, 2)
        }
        self.time = {(k, i): self.continuous(("time", k, i), day.horizon) for k, i in self.stops}
        timed = self.vehicles if indexed else []
        self.start = {k: self.continuous(("start", k), day.horizon) for k in timed}
        self.end = {k: self.continuous(("end", k), day.horizon) for k in timed}

        self.service = self.by_stop([SERVICE for _ in self.nodes])
        self.opens, self.closes = self.by_stop(day.opens), self.by_stop(day.closes)
        self.weight = Load(self.by_stop(day.demand), day.capacity)
        self.loads = {"load": self.weight}
        self.taken = self.weight.amount
        self.dropped: ByStop = {}  # goods from the depot, if there are any
        self.outsourced = {i: Linear() for i in self.customers}  # one if no vehicle has to come
        self.pickup_of: dict[int, int] = {}  # for a stop that gets its goods from another
        self.delay = 0  # minutes that the rules add to a planted route, at most `SPARE`

    def by_stop(self, by_node: list[int]) -> ByStop:
        return {(k, i): Linear(constant=by_node[i]) for k, i in self.stops}

    def visits(self, k: Vehicle, i: int) -> Linear:
        """One if the vehicle leaves the node. At the depot, that is if it is used."""
        return total(self.x[k, i, j] for j in self.nodes if j != i)

    def ready(self, k: Vehicle, i: int) -> Linear:
        """When the vehicle can leave a customer."""
        return self.time[k, i] + self.service[k, i]

    def carried(self, k: Vehicle, load: Load) -> Linear:
        """All that a vehicle takes on board."""
        amounts = {i: load.amount[k, i] for i in self.customers if i not in self.pickup_of}
        return total(self.if_visited(k, i, amount) for i, amount in amounts.items())

    def if_visited(self, k: Vehicle, i: int, amount: Linear) -> Linear:
        return Linear(amount.terms) + amount.constant * self.visits(k, i)

    def changes(self, amount: ByStop) -> ByStop:
        """What each stop adds to the load. A delivery takes off what its pickup put on."""
        change = dict(amount)
        for k, (delivery, pickup) in product(self.vehicles, self.pickup_of.items()):
            change[k, delivery] = -1 * amount[k, pickup]
        return change

    def track(self, name: str, load: Load) -> ByStop:
        """Columns for what is on board after each stop, with rows of Miller, Tucker and Zemlin."""
        level = {(k, i): self.continuous((name, k, i), load.capacity) for k, i in self.stops}
        change = self.changes(load.amount)
        for k, i in self.stops:
            if i not in self.pickup_of:
                self.limit((f"least_{name}", k, i), level[k, i] >= change[k, i])
        for k, i, j in self.legs:
            off = load.capacity * (1 - self.x[k, i, j])
            self.row((f"next_{name}", k, i, j), level[k, j] >= level[k, i] + change[k, j] - off)
        return level

    def write_base(self) -> None:
        self._write_flows()
        self._write_times()
        for name, load in self.loads.items():
            if self.pickup_of or not self.indexed:
                self.track(name, load)
            else:
                for k in self.vehicles:
                    self.row((f"most_{name}", k), self.carried(k, load) <= load.capacity)

    def _write_flows(self) -> None:
        for i in self.customers:
            visits = total(self.visits(k, i) for k in self.vehicles)
            self.row(("serve", i), (visits + self.outsourced[i]).equals(1))
        for k, i in product(self.vehicles, self.nodes):
            entering = total(self.x[k, j, i] for j in self.nodes if j != i)
            self.row(("flow", k, i), entering.equals(self.visits(k, i)))
        routes = 1 if self.indexed else len(self.day.planted)
        for k in self.vehicles:
            self.row(("leave", k), self.visits(k, DEPOT) <= routes)

    def _write_times(self) -> None:
        def follows(k: Vehicle, i: int, j: int, ready: Linear, arrival: Linear) -> None:
            off = self.big_m * (1 - self.x[k, i, j])
            self.row(("travel", k, i, j), ready + self.day.distance[i][j] - off <= arrival)

        for k, i, j in self.legs:
            follows(k, i, j, self.ready(k, i), self.time[k, j])
        dawn, dusk = Linear(), Linear(constant=self.day.horizon)
        for k, i in self.stops:
            follows(k, DEPOT, i, self.start.get(k, dawn), self.time[k, i])
            follows(k, i, DEPOT, self.ready(k, i), self.end.get(k, dusk))
            self.limit(("opens", k, i), self.time[k, i] >= self.opens[k, i])
            self.limit(("closes", k, i), self.time[k, i] <= self.closes[k, i])
