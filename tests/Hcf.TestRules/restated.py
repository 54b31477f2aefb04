"""The built-in rules, written again from docs/model.md."""
import json

import numpy as np


def round_robin(gain_db, pilot_length):
    return np.arange(len(gain_db)) % pilot_length


def small_cells(gain_db):
    return gain_db == gain_db.max(axis=1, keepdims=True)


def fractional(gain_db, serves, exponent):
    g = (serves * 10 ** (gain_db / 10)).sum(axis=1) ** -exponent
    return g / ((serves @ serves.T) * g).max(axis=1)


def equal(serves):
    return serves / np.maximum(serves.sum(axis=0), 1)


def mr(estimates, wanted):
    return estimates[..., wanted]


def mmse(estimates, error, wanted):
    # The rule changes an argument, which must not reach its next call.
    error += np.eye(len(error))
    return np.linalg.solve(estimates @ estimates.conj().swapaxes(1, 2) + error, estimates[..., wanted])


def record(gain_db, angle_deg, elevation_deg, user_xy, site_xy, antennas, site_power_mw, is_central, user_power_mw, noise_dbm,
           pilot_length, coherence_block, pilots, serves, a, b, c2, epoch, rng, path):
    """Saves what it was given, and serves each site's users in the ratio 1 : 2 : 3 and so on."""
    seen = {name: np.asarray(value).tolist() for name, value in locals().items() if name != "rng"}
    with open(f"{path}{epoch}", "w") as file:
        json.dump({**seen, "random": rng.random()}, file)
    return serves * np.arange(1, len(serves) + 1)[:, None] / len(serves) ** 2
