"""A city of cells in plain NumPy: the layout, the sectors, and who serves whom.

Places are complex metres. Angles are in degrees: azimuths anticlockwise from east, and elevations up from the horizon.
Arrays over links are (K, S). Unlike in the product, two users' shadowing is independent, which changes no user's own odds.
"""
from dataclasses import dataclass
from math import isqrt

import numpy as np
from numpy.random import Generator

import channels

Array = np.ndarray
SIXTH = np.exp(1j * np.pi / 3)  # of a turn


# ---- Layout

def layout(shape: str, cells: int, spacing: float) -> tuple[Array, Array]:
    """The cells' centres, and the shifts to the city's copies. The first shift is 0."""
    if shape == "square":
        n = isqrt(cells)
        steps, around = np.arange(n) - (n - 1) / 2, np.array([0, 1, -1])
        return spacing * (steps + 1j * steps[:, None]).ravel(), spacing * n * (around + 1j * around[:, None]).ravel()
    turns = SIXTH ** np.arange(6)
    centres = np.r_[0, turns, (1 + SIXTH) * turns, 2 * turns][:cells]
    step = {1: 1, 7: 2 + SIXTH, 19: 3 + 2 * SIXTH}[cells]
    return spacing * centres, spacing * step * np.r_[0, turns]


def within_cell(rng: Generator, shape: str, spacing: float, *size: int) -> Array:
    """Places spread evenly over a cell at 0. A hexagon is three rhombi."""
    u, v, third = rng.random((3, *size))
    if shape == "square":
        return spacing * (u - 0.5 + 1j * (v - 0.5))
    return spacing * 1j / np.sqrt(3) * (u + v * SIXTH ** 2) * SIXTH ** (2 * np.floor(3 * third))


def offsets(users: Array, masts: Array, shifts: Array) -> Array:
    """From the nearest copy of each mast to each user."""
    every = users[:, None, None] - masts[:, None] - shifts
    return np.take_along_axis(every, abs(every).argmin(2)[..., None], 2)[..., 0]


# ---- Antennas

def local_angles(azimuth: Array, elevation: Array, bearing: Array, tilt: Array) -> tuple[Array, Array]:
    """A direction as an array sees it that faces `bearing` and leans down by `tilt`: TR 38.901, 7.1-7 and 7.1-8."""
    phi, alpha, t = np.radians(azimuth - bearing), np.radians(elevation), np.radians(tilt)
    ahead, left, up = np.cos(alpha) * np.cos(phi), np.cos(alpha) * np.sin(phi), np.sin(alpha)
    ahead, up = ahead * np.cos(t) - up * np.sin(t), ahead * np.sin(t) + up * np.cos(t)
    return np.degrees(np.arctan2(left, ahead)), np.degrees(np.arctan2(up, np.hypot(ahead, left)))


def element_db(phi: Array, alpha: Array) -> Array:
    """Table 7.3-1, for local angles within ±180 and ±90."""
    return 8 - np.minimum(12 * (phi ** 2 + alpha ** 2) / 65 ** 2, 30)


# ---- Gains between isotropic antennas. A mast's sectors share all of this.

def buildings(rng: Generator, users: int, share: float, fc: float) -> tuple[Array, Array, Array]:
    """For each user, as a column: whether it is indoors, how deep, and what wall and depth take in dB."""
    indoor, depth = rng.random((users, 1)) < share, 25 * rng.random((2, users, 1)).min(0)
    mean, sigma = channels.wall_db(fc, rng.random((users, 1)) < 0.5)
    return indoor, indoor * depth, indoor * (rng.normal(mean, sigma) + depth / 2)


def propagate(rng: Generator, law: str, fc: float, ground: Array, h_bs: float, h_ut: Array,
              walls: tuple[Array, Array, Array]) -> tuple[Array, Array, Array]:
    """Each link's gain and K-factor in dB, and its elevation. The K-factor is NaN without a line of sight."""
    (indoor, depth, wall), elevation = walls, np.degrees(np.arctan2(h_ut - h_bs, ground))
    ground = ground if law.startswith("in") else np.maximum(ground, 10)
    los = rng.random(ground.shape) < channels.los_probability(law, np.maximum(ground - depth, 0), h_bs, h_ut)
    h_env = channels.draw_environment_height(rng, ground, h_ut) if law == "uma" else 1.0
    sigma = np.where(indoor, 7, channels.shadowing_db(law, los, fc, ground, h_bs, h_ut))
    gain = rng.normal(-channels.path_loss_db(law, los, fc, ground, h_bs, h_ut, h_env) - wall, sigma)
    return gain, np.where(los & ~indoor, rng.normal(*channels.SCENARIOS[law].k_db, los.shape), np.nan), elevation


# ---- One epoch

@dataclass(frozen=True)
class City:
    """The preset `city`. Counts are of one cell, and what has no field is as in `street`."""
    shape: str = "hexagon"
    cells: int = 7
    spacing_m: float = 500
    users: int = 8
    antennas: int = 96
    central_share: float = 0.25
    central_rows: int = 2
    sectors: int = 3  # one sector is isotropic and upright
    tilt_deg: float = 12
    indoor_share: float = 0


@dataclass(frozen=True)
class Drop:
    cell: Array  # of each site
    antennas: Array
    rows: Array
    gain_db: Array  # with the element's gain
    k_factor_db: Array
    angle_deg: Array  # local
    elevation_deg: Array


def draw(rng: Generator, city: City) -> Drop:
    """Users cell by cell; all sectors, then all eAPs. The same stream gives paired drops for any share, sectors and tilt."""
    centres, shifts = layout(city.shape, city.cells, city.spacing_m)
    users = (centres[:, None] + within_cell(rng, city.shape, city.spacing_m, city.cells, city.users)).ravel()
    eaps = (centres + within_cell(rng, city.shape, city.spacing_m, city.antennas // 4, city.cells)).ravel()
    walls, central = buildings(rng, len(users), city.indoor_share, 3.5), round(city.antennas * city.central_share)

    mast, sector = np.divmod(np.arange(city.cells * city.sectors if central else 0), city.sectors)
    to_user = offsets(users, centres, shifts)
    gain, k, up = (x[:, mast] for x in propagate(rng, "uma", 3.5, abs(to_user), 25, 1.5, walls))
    sectored = city.sectors > 1
    phi, alpha = local_angles(np.angle(to_user[:, mast], deg=True), up, 360 * sector / city.sectors, sectored * city.tilt_deg)
    towers = (mast, np.full(len(mast), central // city.sectors), np.full(len(mast), city.central_rows),
              gain + sectored * element_db(phi, alpha), k, phi, alpha)

    used = np.arange(city.cells * (city.antennas - central) // 4)
    to_user = offsets(users, eaps, shifts)
    gain, k, up = (x[:, used] for x in propagate(rng, "umi-street", 3.5, abs(to_user), 10, 1.5, walls))
    edge = used % city.cells, np.full(len(used), 4), np.full(len(used), 2), gain, k, np.angle(to_user[:, used], deg=True), up
    return Drop(*map(np.hstack, zip(towers, edge)))


def attach(drop: Drop) -> Array:
    """Each user's cell: that of its strongest site."""
    return drop.cell[drop.gain_db.argmax(1)]


def serving(drop: Drop, cooperation: str, margin_db: float = 10) -> Array:
    """The sites that may serve each user. A clustering then chooses among them."""
    near = drop.gain_db >= drop.gain_db.max(1, keepdims=True) - margin_db
    return (drop.cell == attach(drop)[:, None]) | {"none": False, "border": near, "full": True}[cooperation]


def greedy_pilots(drop: Drop, tau_p: int) -> Array:
    """The released rule, over the whole city: each user in turn takes the pilot that its strongest site hears least."""
    beta, heard, pilots = 10 ** (drop.gain_db / 10), np.zeros((tau_p, len(drop.cell))), []
    for own in beta:
        pilots.append(heard[:, own.argmax()].argmin())
        heard[pilots[-1]] += own
    return np.array(pilots)
