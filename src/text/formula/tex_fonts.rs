//! What KaTeX's tables lack of the measures of TeX's fonts. `tests/peers/tex_fonts.py` writes it.

use super::tex_font::{TexFont, Widening, kern};

pub(super) static ROMAN: TexFont = TexFont {
    space: 0.3333,
    sentence_space: 0.1111,
    at_seven: Widening { factor: 1.103, room: 0.017 },
    at_five: Widening { factor: 1.233, room: 0.062 },
    kerns: &[
        kern("ALR", "VW", -111),
        kern("FVW", "A", -111),
        kern("ALR", "TY", -83),
        kern("FVW", "aeoru", -83),
        kern("P", ",.A", -83),
        kern("TY", "Aaeoru", -83),
        kern("y", ",.", -83),
        kern("AR", "CGOQUt", -28),
        kern("DO", "AVWXY", -28),
        kern("FKVWX", "CGOQ", -28),
        kern("Py", "aeo", -28),
        kern("T", "y", -28),
        kern("a", "vwy", -28),
        kern("bop", "vwxy", -28),
        kern("c", "hk", -28),
        kern("f", "fil", -28),
        kern("hmn", "btuvwy", -28),
        kern("kvw", "aceo", -28),
        kern("t", "wy", -28),
        kern("u", "w", -28),
        kern("I", "I", 28),
        kern("bop", "cdeoq", 28),
        kern("g", "j", 28),
        kern("abop", "j", 56),
        kern("f", "!’?", 78),
        kern("’", "!?", 111),
    ],
};

pub(super) static BOLD: TexFont = TexFont {
    space: 0.3833,
    sentence_space: 0.1278,
    at_seven: Widening { factor: 1.104, room: 0.011 },
    at_five: Widening { factor: 1.244, room: 0.040 },
    kerns: &[
        kern("ALR", "VW", -128),
        kern("FVW", "A", -128),
        kern("ALR", "TY", -96),
        kern("FVW", "aeoru", -96),
        kern("P", ",.A", -96),
        kern("TY", "Aaeoru", -96),
        kern("y", ",.", -96),
        kern("AR", "CGOQUt", -32),
        kern("DO", "AVWXY", -32),
        kern("FKVWX", "CGOQ", -32),
        kern("Py", "aeo", -32),
        kern("T", "y", -32),
        kern("a", "vwy", -32),
        kern("bop", "vwxy", -32),
        kern("c", "hk", -32),
        kern("f", "fil", -32),
        kern("hmn", "btuvwy", -32),
        kern("kvw", "aceo", -32),
        kern("t", "wy", -32),
        kern("u", "w", -32),
        kern("I", "I", 32),
        kern("bop", "cdeoq", 32),
        kern("g", "j", 32),
        kern("abop", "j", 64),
        kern("f", "!’?", 109),
        kern("’", "!?", 128),
    ],
};

pub(super) static ITALIC: TexFont = TexFont {
    space: 0.3578,
    sentence_space: 0.1022,
    at_seven: Widening { factor: 1.143, room: 0.018 },
    at_five: Widening { factor: 1.143, room: 0.018 },
    kerns: &[
        kern("ALR", "VW", -102),
        kern("FV", "A", -102),
        kern("n", "’", -102),
        kern("ALR", "TY", -77),
        kern("FV", "aeoru", -77),
        kern("PW", "A", -77),
        kern("T", "Aaeoruy", -77),
        kern("Y", "Aaeoru", -77),
        kern("ALRbceopr", "acdegoq", -51),
        kern("f", "i", -51),
        kern("AR", "CGOQUbhiklmnrtuvw", -26),
        kern("DO", "AVWXY", -26),
        kern("FKVX", "CGOQ", -26),
        kern("f", "l", 26),
        kern("dlw", "l", 51),
        kern("’", "!?", 102),
        kern("f", "!’?", 104),
    ],
};

pub(super) static BOLD_ITALIC: TexFont = TexFont {
    space: 0.4144,
    sentence_space: 0.1178,
    at_seven: Widening { factor: 1.000, room: 0.000 },
    at_five: Widening { factor: 1.000, room: 0.000 },
    kerns: &[
        kern("ALR", "VW", -118),
        kern("FV", "A", -118),
        kern("n", "’", -118),
        kern("ALR", "TY", -88),
        kern("FV", "aeoru", -88),
        kern("PW", "A", -88),
        kern("T", "Aaeoruy", -88),
        kern("Y", "Aaeoru", -88),
        kern("f", "i", -81),
        kern("ALRbceopr", "acdegoq", -59),
        kern("f", "f", -44),
        kern("AR", "CGOQUbhiklmnrtuvw", -29),
        kern("DO", "AVWXY", -29),
        kern("FKVX", "CGOQ", -29),
        kern("f", "l", 7),
        kern("dlw", "l", 59),
        kern("f", "!’?", 107),
        kern("’", "!?", 118),
    ],
};

pub(super) static SMALL_CAPITALS: TexFont = TexFont {
    space: 0.3778,
    sentence_space: 0.1167,
    at_seven: Widening { factor: 1.000, room: 0.000 },
    at_five: Widening { factor: 1.000, room: 0.000 },
    kerns: &[
        kern("ALR", "VWvw", -117),
        kern("FVW", "Aa", -117),
        kern("alr", "vw", -89),
        kern("fvw", "a", -89),
        kern("ALR", "TYty", -87),
        kern("PTY", "Aa", -87),
        kern("alr", "’ty", -67),
        kern("pty", "a", -67),
        kern("AR", "CGOQUcgoqu", -29),
        kern("DO", "AVWXYavwxy", -29),
        kern("FKVWX", "CGOQcgoq", -29),
        kern("ar", "cgoqu", -22),
        kern("do", "avwxy", -22),
        kern("fkvwx", "cgoq", -22),
        kern("i", "i", 22),
        kern("I", "I", 29),
        kern("’", "!?", 117),
    ],
};

pub(super) static SANS: TexFont = TexFont {
    space: 0.3333,
    sentence_space: 0.1111,
    at_seven: Widening { factor: 1.063, room: 0.000 },
    at_five: Widening { factor: 1.063, room: 0.000 },
    kerns: &[
        kern("AL", "VW", -111),
        kern("AL", "TY", -83),
        kern("FVW", "A", -83),
        kern("P", ",.A", -83),
        kern("T", "Aaeoruy", -83),
        kern("Y", "Aaeoru", -83),
        kern("y", ",.", -83),
        kern("A", "CGOQUt", -28),
        kern("DO", "AVWXY", -28),
        kern("FVW", "CGOQaeoru", -28),
        kern("KX", "CGOQ", -28),
        kern("Py", "aeo", -28),
        kern("a", "rwy", -28),
        kern("bop", "rwxy", -28),
        kern("f", "f", -28),
        kern("kw", "aceo", -28),
        kern("t", "wy", -28),
        kern("u", "w", -28),
        kern("f", "il", -8),
        kern("I", "I", 28),
        kern("bop", "cdeoq", 28),
        kern("g", "j", 28),
        kern("f", "!’?", 69),
        kern("’", "!?", 111),
    ],
};

pub(super) static TYPEWRITER: TexFont = TexFont {
    space: 0.5250,
    sentence_space: 0.5250,
    at_seven: Widening { factor: 1.000, room: 0.006 },
    at_five: Widening { factor: 1.000, room: 0.006 },
    kerns: &[],
};

pub(super) static MATH_ITALIC: TexFont = TexFont {
    space: 0.0000,
    sentence_space: 0.0000,
    at_seven: Widening { factor: 1.096, room: 0.033 },
    at_five: Widening { factor: 1.218, room: 0.115 },
    kerns: &[
        kern("VWY", ".,", -167),
        kern("d", "f", -167),
        kern("ΓΥFJPU", ".,", -111),
        kern("VWY", "/", -111),
        kern("d", "j", -111),
        kern("ΓΥFJPU", "/", -56),
        kern("ΠΨHKMSZ", ".,/", -56),
        kern("δνστCNTXfjr", ".,", -56),
        kern("/", "ΔAMNZ", -56),
        kern("d", "Z", -56),
        kern("CNTX", "/", -28),
        kern("/d", "Y", 56),
    ],
};

pub(super) static MATH_BOLD_ITALIC: TexFont = TexFont {
    space: 0.0000,
    sentence_space: 0.0000,
    at_seven: Widening { factor: 1.095, room: 0.021 },
    at_five: Widening { factor: 1.228, room: 0.073 },
    kerns: &[
        kern("VWY", ".,", -192),
        kern("d", "f", -192),
        kern("ΓΥFJPU", ".,", -128),
        kern("VWY", "/", -128),
        kern("d", "j", -128),
        kern("ΓΥFJPU", "/", -64),
        kern("ΠΨHKMSZ", ".,/", -64),
        kern("δνστCNTXfjr", ".,", -64),
        kern("/", "ΔAMNZ", -64),
        kern("d", "Z", -64),
        kern("CNTX", "/", -32),
        kern("h", "⁀", -32),
        kern("αμντυLUguvx", "⁀", 32),
        kern("ΠΥΨδϵηιχDHKceorsyz", "⁀", 64),
        kern("/d", "Y", 64),
        kern("ΓΘΞΣΦΩβζθρϕεϑϱςφBCEFGMNOPQRSTXZlpqtw", "⁀", 96),
        kern("ξψI", "⁀", 128),
        kern("A", "⁀", 160),
        kern("ΔΛJdf", "⁀", 192),
    ],
};

pub(super) static SYMBOLS: TexFont = TexFont {
    space: 0.0000,
    sentence_space: 0.0000,
    at_seven: Widening { factor: 1.100, room: 0.036 },
    at_five: Widening { factor: 1.229, room: 0.123 },
    kerns: &[],
};

pub(super) static BOLD_SYMBOLS: TexFont = TexFont {
    space: 0.0000,
    sentence_space: 0.0000,
    at_seven: Widening { factor: 1.111, room: 0.016 },
    at_five: Widening { factor: 1.257, room: 0.068 },
    kerns: &[],
};

pub(super) static EXTENSION: TexFont = TexFont {
    space: 0.0000,
    sentence_space: 0.0000,
    at_seven: Widening { factor: 1.108, room: 0.028 },
    at_five: Widening { factor: 1.108, room: 0.028 },
    kerns: &[],
};

pub(super) static AMS: TexFont = TexFont {
    space: 0.0000,
    sentence_space: 0.0000,
    at_seven: Widening { factor: 1.094, room: 0.031 },
    at_five: Widening { factor: 1.221, room: 0.103 },
    kerns: &[],
};

pub(super) static BLACKBOARD: TexFont = TexFont {
    space: 0.0000,
    sentence_space: 0.0000,
    at_seven: Widening { factor: 1.000, room: 0.000 },
    at_five: Widening { factor: 1.000, room: 0.000 },
    kerns: &[],
};

pub(super) static FRAKTUR: TexFont = TexFont {
    space: 0.0000,
    sentence_space: 0.0000,
    at_seven: Widening { factor: 1.082, room: 0.058 },
    at_five: Widening { factor: 1.198, room: 0.194 },
    kerns: &[],
};

pub(super) static SCRIPT: TexFont = TexFont {
    space: 0.0000,
    sentence_space: 0.0000,
    at_seven: Widening { factor: 1.045, room: 0.079 },
    at_five: Widening { factor: 1.105, room: 0.222 },
    kerns: &[],
};
