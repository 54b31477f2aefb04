#!/usr/bin/python3
"""The preset `city` as an HCF network, in NumPy on OpenBLAS, one thread: a baseline for speed.

    city.py EPOCHS

An epoch has the scheme uplink/mmse/full with 20 blocks, and no cooperation. The mean SE is printed, and last the time per epoch.
"""
import argparse
import time

import study  # Sets up OpenBLAS, so it comes before NumPy.

import numpy as np

import cells
import channels
import model

PILOTS, BLOCKS = 8, 20
SPREADS, NOISE = np.radians([15, 5]), model.noise_watts(20e6, 9)


def site(drop, s):
    shape = drop.rows[s], drop.antennas[s] // drop.rows[s]
    direction = np.radians([drop.angle_deg[:, s], drop.elevation_deg[:, s]])
    gain, k_factor = 10 ** (drop.gain_db[:, s] / 10) / NOISE, np.nan_to_num(10 ** (drop.k_factor_db[:, s] / 10))
    return channels.rician(gain, k_factor, channels.steering(*shape, *direction), channels.scattering(*shape, *direction, *SPREADS))


def cell_sinr(rng, sites, radio):
    """[block, user]: the SINR of MMSE combining over these sites. It follows from one K x K inverse, without the vectors."""
    est = channels.estimation(sites, radio)
    los, _, seen = channels.draw_blocks(rng, sites, radio, BLOCKS)
    gram = np.eye(len(radio.pilots))
    for (_, Q), (_, Psi, _), h in zip(sites, est, channels.estimates(est, los, seen, radio)):
        noise = (Q - Psi).sum(0) + np.eye(h.shape[2]) / radio.pu
        gram = gram + h.conj() @ np.linalg.inv(noise) @ h.transpose(0, 2, 1)
    return 1 / np.einsum("bkk->bk", np.linalg.inv(gram)).real - 1


def epoch(rng):
    drop = cells.draw(rng, cells.City())
    radio, home = channels.Radio(cells.greedy_pilots(drop, PILOTS), study.USER_WATTS, PILOTS), cells.attach(drop)
    se = np.zeros(len(home))
    for cell in np.unique(home):
        sinr = cell_sinr(rng, [site(drop, s) for s in np.flatnonzero(drop.cell == cell)], radio)
        se[home == cell] = (1 - PILOTS / 200) * np.log2(1 + sinr[:, home == cell]).mean(0)
    return se


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("epochs", type=int)
    args = parser.parse_args()
    rng, start = np.random.default_rng(1), time.process_time()
    se = [epoch(rng) for _ in range(args.epochs)]
    print(f"{np.mean(se):.4g} bit/s/Hz on average")
    print(f"{1e3 * (time.process_time() - start) / args.epochs:.2f} ms per epoch")
