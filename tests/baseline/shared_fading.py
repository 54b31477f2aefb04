#!/usr/bin/python3
"""The paper's uplink with independent fading, and with one fading vector reused for every user and site.

    shared_fading.py micro|macro cellular|cf|hcf|hcf-half EPOCHS [--seed 1]

The paper describes independent fading, yet reuse comes close to its uplink figures. docs/paper.md has the comparison.
"""
import argparse
from collections import defaultdict

import study  # first: it sets OpenBLAS up
import model
import numpy as np


def epoch(rng, cell, architecture):
    def gaussian(*shape):
        return (rng.standard_normal(shape) + 1j * rng.standard_normal(shape)) / np.sqrt(2)

    K, p = cell["users"], study.USER_WATTS
    tau_p = K // 2
    pilots = np.arange(K) % tau_p
    R = [(10 ** (gain / 10) / model.noise_watts())[:, None, None] * model.scattering(n, angle, np.radians(cell["spread"]))
         for n, gain, angle in study.drop(rng, cell, architecture)]
    est = model.estimation(R, pilots, p, tau_p)
    roots = [U * np.sqrt(values.clip(0))[:, None] @ U.conj().swapaxes(1, 2) for values, U in map(np.linalg.eigh, R)]
    reused = gaussian(cell["antennas"], 1)
    for fading, draw in (("independent", lambda n: gaussian(K, n, 1)), ("reused", lambda n: reused[:n])):
        channels = [(root @ draw(root.shape[1]))[..., 0] for root in roots]
        seen = [np.sqrt(p * tau_p) * (h[:tau_p] + h[tau_p:]) + gaussian(1, tau_p, h.shape[1]) for h in channels]
        up = model.uplink_terms(R, est, model.estimates(est, seen, pilots, p, tau_p), p)
        for power, eta in (("full", 1.0), ("max-min", model.uplink_maxmin(up))):
            yield f"{fading} {power}", (1 - tau_p / 200) * np.log2(1 + model.uplink_sinr(up, eta)[0])


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("cell", choices=study.CELLS)
    parser.add_argument("architecture", choices=study.CENTRAL_SHARE)
    parser.add_argument("epochs", type=int)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    rng, rows = np.random.default_rng(args.seed), defaultdict(list)
    for _ in range(args.epochs):
        for name, se in epoch(rng, study.CELLS[args.cell], args.architecture):
            rows[name].append(se)
    for name, values in rows.items():
        print(f"{name:20} 95%-likely {np.percentile(values, 5):.3g} bit/s/Hz")
