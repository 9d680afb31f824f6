"""The FMUs of these tests."""

from rti.fmi.samples.builder import Declaration, Sample
from rti.fmi.samples.cruise import CAR, CONTROL

INTEGERS = [f"{sign}Int{bits}" for sign in ("", "U") for bits in (8, 16, 32, 64)]
TYPES = {
    2: ["Float64", "Int32", "Boolean", "String", "Enumeration"],
    3: ["Float32", "Float64", *INTEGERS, "Boolean", "String", "Binary", "Enumeration"],
}

# y shows which input each step used, and `sum` keeps them all.
HOLD = Sample(
    "Hold",
    [
        Declaration("u", "input", -1.0),
        Declaration("gain", "parameter", 1.0, attributes={"variability": "tunable", "min": "0", "max": "9"}),
        Declaration("spring.k", "parameter", 0.0, unit="m"),
        Declaration("y", "output"),
        Declaration("sum", "output"),
        Declaration("clock", "output", unit="s"),
        Declaration("rate", "output"),
        Declaration("steps", "output", type="Int32"),
        Declaration("hidden", "local"),
        Declaration("fail_at", "parameter", 1e9),
        Declaration("how", "parameter", 0, type="Int32"),
    ],
    """
    if (now >= fail_at) {
        if (how == 0) return report(model, FAILED, "The solver gave up at 100%.");
        if (how == 1) *(volatile int *)0 = 0;
        if (how == 2) exit(0);
        if (how == 3) return DISCARD;
    }
    y = gain * u + spring_k; sum = sin(sum) + u * step; clock = now + step; rate = 1; steps++;
    if (now >= fail_at) return ENDED;
    """,
    initialise='clock = model->state.time; if (fail_at < 0) return report(model, FAILED, "No start.");',
    units={"m": {"m": 1}, "s": {"s": 1}},
)

MATRIX = Sample(
    "Matrix",
    [
        Declaration("rows", "structuralParameter", 2, type="UInt64", attributes={"max": "4"}),
        Declaration("A", "parameter", 1.0, dimensions=["rows", 2]),
        Declaration("u", "input", 1.0, dimensions=[2]),
        Declaration("y", "output", dimensions=["rows"]),
        Declaration("B", "output", dimensions=["rows", 2]),
    ],
    """
    for (int row = 0; row < rows; row++) y[row] = A[2 * row] * u[0] + A[2 * row + 1] * u[1];
    memcpy(B, A, sizeof A);
    """,
)


def echo(version):
    """Passes on a value of each type."""
    variables = []
    for kind in TYPES[version]:
        start = "a" if kind in ("String", "Binary") else 1
        variables += [
            Declaration(f"{kind}_in", "input", start, kind),
            Declaration(f"{kind}_out", "output", type=kind),
        ]
    return Sample(
        "Echo",
        variables,
        " ".join(f"{kind}_out = {kind}_in;" for kind in TYPES[version]),
        initialise="Enumeration_out = 1;",
        enumeration=["Off", "On"],
    )


FMUS = {
    **{f"Hold{version}": (HOLD, version) for version in (2, 3)},
    **{f"Echo{version}": (echo(version), version) for version in (2, 3)},
    "Matrix": (MATRIX, 3),
    "Car": (CAR, 2),
    "CruiseControl": (CONTROL, 3),
}
