"""A power rule that has learned to imitate max-min power control. One small network gives the power of each user in turn."""
import functools

import numpy as np


def features(gain_db, pilots):
    """Returns [..., user, feature]. The leading axes let the training pass all drops at once."""
    gain = 10 ** (gain_db / 10)
    total = gain.sum(axis=-1)

    # Under maximum ratio, a user weighs each site by its own gain. heard[k, j] is the gain of user j under the weights of user k.
    weights = gain / total[..., None]
    heard = weights @ gain.swapaxes(-1, -2)
    own = np.einsum("...kk->...k", heard)
    coupling = heard / own[..., None]
    others = 1 - np.eye(total.shape[-1])
    sharing = others * (pilots[..., :, None] == pilots[..., None, :])
    columns = [total, gain.max(axis=-1), np.median(gain, axis=-1), own, weights.max(axis=-1)]
    columns += [1e-6 + (mask * coupling).sum(axis=axis) for mask in (others, sharing) for axis in (-1, -2)]
    each = np.log10(np.stack(columns, axis=-1))
    return np.concatenate([each, each - each.mean(axis=-2, keepdims=True), each - each.min(axis=-2, keepdims=True)], axis=-1)


def forward(x, net):
    """Returns the hidden layer and the logarithm of each user's power, up to a constant."""
    hidden = np.tanh((x - net["mean"]) / net["scale"] @ net["w1"] + net["b1"])
    return hidden, hidden @ net["w2"]


@functools.lru_cache(maxsize=None)
def trained():
    return dict(np.load("weights.npz"))


def learned(gain_db, pilots):
    _, log_eta = forward(features(gain_db, pilots), trained())
    return np.exp(log_eta - log_eta.max())
