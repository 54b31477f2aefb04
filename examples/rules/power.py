"""An uplink power rule. A user's power falls with its total gain, and the weakest user transmits at full power."""


def power(gain_db, serves, exponent):
    strength = (serves * 10 ** (gain_db / 10)).sum(axis=1) ** -exponent
    return strength / strength.max()
