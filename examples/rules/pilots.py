"""A pilot assignment that gives one pilot to users who are heard by different sites."""
import numpy as np


def apart(gain_db, pilot_length):
    gain = 10 ** (gain_db / 10)
    share = gain / gain.sum(axis=1, keepdims=True)

    # overlap[k, j] is the gain of user j at the sites that hear user k, relative to the gain of user k there.
    overlap = share @ gain.T / (share * gain).sum(axis=1, keepdims=True)
    harm = np.log1p(overlap) + np.log1p(overlap.T)

    # The weakest user chooses first. Each user takes the pilot whose users it harms least.
    pilots = np.full(len(gain), -1)
    for user in np.argsort(gain.sum(axis=1)):
        pilots[user] = np.argmin([harm[user, pilots == pilot].sum() for pilot in range(pilot_length)])
    return pilots
