//! Which vector instructions a solve may use.

use std::fmt;

/// A vector instruction set that this CPU has.
///
/// Values come only from detection, so holding one proves that its instructions can run.
/// Results never depend on it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Simd(Level);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Portable,
    Avx2,
    Avx512,
}

impl Simd {
    /// The widest set that this CPU has.
    #[inline]
    pub fn best() -> Self {
        #[cfg(target_arch = "x86_64")]
        {
            use std::arch::is_x86_feature_detected as has;
            if has!("avx2") && has!("bmi1") && has!("bmi2") && has!("lzcnt") && has!("popcnt") {
                let wide =
                    has!("avx512f") && has!("avx512bw") && has!("avx512dq") && has!("avx512vl");
                return Self(if wide { Level::Avx512 } else { Level::Avx2 });
            }
        }
        Self(Level::Portable)
    }

    /// Every set that this CPU has, from the target's baseline to the widest.
    pub fn available() -> impl Iterator<Item = Self> {
        let Self(best) = Self::best();
        let levels = [Level::Portable, Level::Avx2, Level::Avx512];
        levels.into_iter().filter(move |&level| level <= best).map(Self)
    }

    /// Whether the target features `avx2,bmi1,bmi2,lzcnt,popcnt` may be used.
    #[inline]
    pub fn has_avx2(self) -> bool {
        self.0 >= Level::Avx2
    }

    /// Whether `avx512f,avx512bw,avx512dq,avx512vl` may be used as well.
    #[inline]
    pub fn has_avx512(self) -> bool {
        self.0 >= Level::Avx512
    }
}

impl fmt::Display for Simd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self.0 {
            Level::Portable => "portable",
            Level::Avx2 => "AVX2",
            Level::Avx512 => "AVX-512",
        })
    }
}
