"""Trains the network of learned.py on exported drops. Usage: python3 train.py drops.npz"""
import pathlib
import sys

import numpy as np

from learned import features, forward

HIDDEN, STEPS, BATCH = 16, 2000, 128

drops = np.load(sys.argv[1])
x = features(drops["gain_db"], drops["pilots"])
target = np.log(drops["eta_uplink_local_mr_average_max_min"])

rng = np.random.default_rng(0)
inputs = x.shape[-1]
net = {"mean": x.mean(axis=(0, 1)), "scale": x.std(axis=(0, 1)) + 1e-9}
net.update(w1=rng.normal(0, inputs ** -0.5, (inputs, HIDDEN)), b1=np.zeros(HIDDEN), w2=np.zeros(HIDDEN))
moments = {name: (0.0, 0.0) for name in ("w1", "b1", "w2")}

for step in range(1, STEPS + 1):
    batch = rng.integers(len(x), size=BATCH)
    hidden, output = forward(x[batch], net)

    # The rule scales its powers itself, so an error that all users of a drop share does not count.
    error = output - target[batch]
    error -= error.mean(axis=1, keepdims=True)
    back = (error[..., None] * net["w2"] * (1 - hidden ** 2)).reshape(-1, HIDDEN)
    scaled = ((x[batch] - net["mean"]) / net["scale"]).reshape(-1, inputs)
    gradients = {"w1": scaled.T @ back, "b1": back.sum(axis=0), "w2": error.ravel() @ hidden.reshape(-1, HIDDEN)}

    # The optimiser is Adam, with a step that falls to 0.
    for name, gradient in gradients.items():
        first = 0.9 * moments[name][0] + 0.1 * gradient
        second = 0.999 * moments[name][1] + 0.001 * gradient ** 2
        moments[name] = (first, second)
        net[name] -= 0.01 * (1 - step / STEPS) * first / (1 - 0.9 ** step) / (np.sqrt(second / (1 - 0.999 ** step)) + 1e-8)

error = forward(x, net)[1] - target
print(f"The powers differ from the labels by {10 / np.log(10) * error.std(axis=1).mean():.1f} dB on the {len(x)} drops of the training.")
np.savez(pathlib.Path(__file__).with_name("weights.npz"), **net)
