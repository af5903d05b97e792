"""Coverage-guided fuzzing of the number and formula readers.

pip install atheris
python tests/fuzz_readers.py -max_total_time=120 -timeout=2 -max_len=240
"""

import sys

import atheris

with atheris.instrument_imports(include=["fractutor"]):
    from support import reference_variant

    from fractutor.grader import check_number
    from fractutor.grader.marking import mark_variant

KEYS = ["25.07 MPa*m^0.5", "0.973", "6.18 h", "5e8 cycles"]
VARIANTS = [reference_variant(name) for name in ("weibull-basics", "hanging-cone", "partial-weld")]
# Bytes above 127 stand for whole words, which random bytes would take too long to spell.
WORDS = (
    r"MPa,mm,√,sqrt(,exp(,10^,x10^,e-,\frac{,\mathrm{,\sqrt[,}{,sigma,sigma_0,rho,alpha,², ⁻¹,½,µ,−,≈, h , min, or ,"
    r" million,per ,cycles, at , in ,(3 s.f.),yes,no,000,999,1e200,1e-200,°,ksi,\u200b,１"
).split(",")


def read_everywhere(data):
    text = "".join(WORDS[byte % len(WORDS)] if byte > 127 else chr(byte) for byte in data)
    for key in KEYS:
        check_number(key, text)
    for variant in VARIANTS:
        mark_variant(variant, dict.fromkeys(variant.parts, text))


if __name__ == "__main__":
    atheris.Setup(sys.argv, read_everywhere)
    atheris.Fuzz()
