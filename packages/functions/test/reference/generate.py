"""Writes the reference values of the tests with mpmath: python3 generate.py [CASES] > values.json"""
import json
import random
import sys

import mpmath as mp

mp.mp.dps = 30
random.seed(1)
CASES = int(sys.argv[1]) if len(sys.argv) > 1 else 160
LIMITS = dict(maxprec=100000, maxterms=10**6)


def parts(*values):
    """Real and imaginary parts; None for a value outside the range of doubles."""
    pairs = [[float(mp.re(v)), float(mp.im(v))] if v == 0 or 1e-300 < abs(v) < 1e300 else [None, None] for v in values]
    return [part for pair in pairs for part in pair]


def point(size):
    angle = random.choice([0, 0, 0, 1, 0.5, -0.5, 1e-4, -1e-3, -0.999] + [random.uniform(-1, 1) for _ in range(6)])
    z = size * mp.expjpi(angle)
    return mp.mpc(float("%.4g" % z.real), float("%.4g" % z.imag))


def cylinder(order, z):
    """J, Y, H1 and H2, with digits to spare for J + iY. Y is much faster just off the whole orders."""
    with mp.workdps(70 + int(abs(z.imag))):
        near = order + mp.mpf(10) ** -30
        j = mp.besselj(near, z, **LIMITS)
        y = (j * mp.cospi(near) - mp.besselj(-near, z, **LIMITS)) / mp.sinpi(near)
        if order % 1 == 0.5:
            y = -mp.besselj(-order, z, **LIMITS) / mp.sinpi(order)
            j = mp.besselj(order, z, **LIMITS)
        return mp.besselj(order, z, **LIMITS), y, j + 1j * y, j - 1j * y


def bessel(order, z):
    """Order, z, J, Y, H1, H2, H1'/H1 and the scaled J."""
    order, z = mp.mpf(order), mp.mpc(z)
    j, y, h1, h2 = cylinder(order, z)
    ratio = order / z - cylinder(order + 1, z)[2] / h1
    scaled = j * mp.gamma(order + 1) / (z / 2) ** order if order > -1 else 0
    return [float(order), float(z.real), float(z.imag)] + parts(j, y, h1, h2, ratio, scaled)


def random_bessel():
    size = 10 ** random.choice([random.uniform(-12, 0), random.uniform(2, 6)] + [random.uniform(-0.3, 1.9)] * 4)
    z = point(size)
    z = mp.mpc(z.real, max(-600, min(600, z.imag)))
    whole = random.choice([0, 0, 1, 2, random.randrange(12), random.randrange(90), -random.randrange(30)])
    return bessel(whole + random.choice([0, 0, 0, 0.5, 2**-30, random.randrange(64) / 64]), z)


EXTREMES = [
    (0, 1e-300), (1, 1e-300), (0.25, 1e-300), (-0.75, 1e-300), (0.5, 1e-300j), (0, 1e-300 - 1e-300j), (3, 1e-300),
    (40, 1e-9), (40, 1e-9 + 1e-10j), (0, 1e15), (7.25, 1e9 + 3j), (100, 1.5), (400, 60), (300, 30 + 20j),
    (1000, 1000), (2000, 1900.5), (3000, 3100), (1500.5, 1400 + 30j), (1200.25, 800j), (1000, 1e6), (900, -1000 - 5j),
]


def airy(z):
    return [float(z.real), float(z.imag)] + parts(*[f(z, derivative=d) for f in (mp.airyai, mp.airybi) for d in (0, 1)])


def elementary(name):
    points = [0.3, -0.6, 2.5, -2.5, 2j, -2j, 1e-9 + 2e-9j, 0.5 + 0.4j, -1.5 + 0.8j, 3 - 2.2j, -7 - 0.1j]
    return [parts(z, getattr(mp, name)(mp.mpmathify(z))) for z in points]


NAMES = "exp log log10 sqrt sin cos tan sinh cosh tanh asin acos atan asinh acosh atanh erf erfc expm1 log1p"
tables = {
    "bessel": [bessel(*case) for case in EXTREMES] + [random_bessel() for _ in range(CASES)],
    "airy": [airy(point(10 ** random.uniform(-0.5, 1.7))) for _ in range(CASES // 4)],
    "gamma": [[x, float(mp.gamma(x))] for x in [1e-200, 0.1, 0.5, 1.7, 9.99, 33.3, 171.5, -0.3, -2.5, -100.1]],
    **{name: elementary(name) for name in NAMES.split()},
}
rows = lambda table: ",\n".join(json.dumps(row, separators=(",", ":")) for row in table)
print("{" + ",\n".join('"%s": [\n%s]' % (name, rows(table)) for name, table in tables.items()) + "}")
