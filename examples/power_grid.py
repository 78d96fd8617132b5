"""A PyPSA network whose capacities are to be planned, with made-up weather and demand.

    python -m examples.power_grid

plans a small one. It needs PyPSA, which mipblocks does not.
"""

import numpy as np
import pandas as pd
import pypsa
from scipy.signal import lfilter

YEAR = 8760
# Yearly euros for a MW, euros for a MWh, and efficiency.
GAS_PLANTS = {"ccgt": (95_000, 55, 0.58), "ocgt": (50_000, 85, 0.39)}
TONNES_PER_MWH_OF_GAS = 0.2


def power_grid(
    buses: int = 3, hours: int = 336, weather_years: int = 1, seed: int = 0
) -> pypsa.Network:
    """Each bus may build wind, sun, gas plants, a battery, and hydrogen storage for the seasons.

    Lines obey Kirchhoff's laws, a cap holds emissions to 40 kg a MWh, and no load may be shed.
    Fewer ``hours`` than a year's are a year with shorter seasons. Weather years are scenarios.
    """
    random, network = np.random.default_rng(seed), pypsa.Network()
    network.set_snapshots(pd.date_range("2030-01-01", periods=hours, freq="h"))
    network.snapshot_weightings[["objective", "generators"]] = YEAR / hours
    names = pd.Index([f"bus{k}" for k in range(buses)])
    places, peaks = random.random((buses, 2)), random.uniform(500, 2500, buses)
    years = [_weather(places, hours, random) for _ in range(weather_years)]
    _add_equipment(network, names, random)
    _add_lines(network, names, places)
    network.add("Load", names, bus=names)
    cap = 0.04 * YEAR * np.mean([year["load"].mean(axis=0) @ peaks for year in years])
    network.add(
        "GlobalConstraint", "carbon", carrier_attribute="co2_emissions", sense="<=", constant=cap
    )

    def table(series: list[np.ndarray], columns: list[str]) -> pd.DataFrame:
        parts = {
            f"year{k}": pd.DataFrame(values, network.snapshots, pd.Index(columns, name="name"))
            for k, values in enumerate(series)
        }
        return pd.concat(parts, axis=1, names=["scenario"]) if len(parts) > 1 else parts["year0"]

    if weather_years > 1:
        network.set_scenarios({f"year{k}": 1 / weather_years for k in range(weather_years)})
    network.loads_t.p_set = table([year["load"] * peaks for year in years], list(names))
    network.generators_t.p_max_pu = table(
        [np.hstack([year["wind"], year["solar"]]) for year in years],
        [*(names + " wind"), *(names + " solar")],
    )
    return network


def _add_equipment(network: pypsa.Network, buses: pd.Index, random: np.random.Generator) -> None:
    def add(kind: str, what: str, cost: float, **details: object) -> None:
        extendable = {"e_nom_extendable" if kind == "Store" else "p_nom_extendable": True}
        costs = cost * random.uniform(0.9, 1.1, len(buses))
        network.add(kind, buses, f" {what}", capital_cost=costs, **extendable, **details)

    tanks = (buses + " hydrogen").to_numpy()
    network.add("Carrier", ["AC", "wind", "solar", "battery", "hydrogen"])
    network.add("Carrier", "gas", co2_emissions=TONNES_PER_MWH_OF_GAS)
    network.add("Bus", buses, carrier="AC")
    network.add("Bus", tanks, carrier="hydrogen")
    add("Generator", "wind", 130_000, bus=buses, carrier="wind", marginal_cost=1.5)
    add("Generator", "solar", 50_000, bus=buses, carrier="solar", marginal_cost=0.1)
    for name, (cost, fuel, efficiency) in GAS_PLANTS.items():
        running = {"marginal_cost": fuel * random.uniform(0.95, 1.05, len(buses))}
        add("Generator", name, cost, bus=buses, carrier="gas", efficiency=efficiency, **running)
    battery = {"efficiency_store": 0.95, "efficiency_dispatch": 0.95, "marginal_cost": 0.5}
    battery |= {"max_hours": 4, "cyclic_state_of_charge": True}
    add("StorageUnit", "battery", 70_000, bus=buses, carrier="battery", **battery)
    add("Store", "cavern", 100, bus=tanks, carrier="hydrogen", e_cyclic=True)
    add("Link", "electrolysis", 45_000, bus0=buses, bus1=tanks, carrier="hydrogen", efficiency=0.7)
    add("Link", "turbine", 35_000, bus0=tanks, bus1=buses, carrier="hydrogen", efficiency=0.5)


def _add_lines(network: pypsa.Network, buses: pd.Index, places: np.ndarray) -> None:
    """Each bus joins its nearest earlier one, and every other bus the next nearest too."""
    for k in range(1, len(buses)):
        lengths = 1000 * np.linalg.norm(places[:k] - places[k], axis=1)
        for other in np.argsort(lengths)[: 2 - k % 2]:
            ends, km = {"bus0": buses[other], "bus1": buses[k]}, lengths[other]
            line = {"x": 3e-4 * km, "r": 3e-5 * km, "capital_cost": 50 * km, "carrier": "AC"}
            network.add("Line", f"line{other}-{k}", s_nom_extendable=True, **ends, **line)


def _weather(places: np.ndarray, hours: int, random: np.random.Generator) -> dict[str, np.ndarray]:
    """By hour and bus, as shares of the peak. Buses near each other have like weather."""
    nearness = np.exp(-2 * np.linalg.norm(places[:, None] - places, axis=2))

    def noise(memory: float) -> np.ndarray:
        shocks = random.standard_normal((hours, len(places))) @ np.linalg.cholesky(nearness).T
        return lfilter([np.sqrt(1 - memory**2)], [1, -memory], shocks, axis=0)

    hour = np.arange(hours)[:, None]
    winter, noon = np.cos(2 * np.pi * hour / hours), -np.cos(2 * np.pi * hour / 24)
    speed = np.maximum(6.5 + places[:, 1] + 1.2 * winter + 2.5 * noise(0.97), 0)
    sun = np.maximum(noon - 0.3 * winter, 0) * np.clip(0.55 + 0.15 * noise(0.95), 0.1, 0.75)
    return {
        "wind": np.clip((speed**3 - 27) / (11.5**3 - 27), 0, 1).round(3),
        "solar": (sun * (1.1 - 0.3 * places[:, 1])).round(3),
        "load": (0.7 + 0.1 * winter + 0.12 * noon + 0.02 * noise(0.9)).round(3),
    }


if __name__ == "__main__":
    from mipblocks.interfaces.pypsa import solve

    grid = power_grid()
    print(solve(grid, gap=1e-4))
    print(grid.generators.p_nom_opt.round(), grid.buses_t.marginal_price.mean().round(2), sep="\n")
