//! Compiles an inner loop once for each instruction set, and picks one at run time.

use crate::{Objective, Simd};

/// The `ISA` of a kernel that is compiled for AVX2.
pub(crate) const AVX2: u8 = 1;

/// A multiple of the values in a vector, for values that are cheap enough to solve twice.
#[inline(always)]
pub(crate) const fn lanes<V>() -> Option<usize> {
    match size_of::<V>() {
        _ if std::mem::needs_drop::<V>() => None,
        ..=2 => Some(32),
        3..=16 => Some(16),
        _ => None,
    }
}

/// Defines `$name(simd, problem, ..)`, which runs `$kernel::<P, .., ISA>(problem, ..)` compiled for
/// `simd`. The kernel must be `#[inline(always)]`.
///
/// Three things here get a user's `solve` inlined and vectorized with no attribute of their own:
///
/// - The copies are methods of the problem's type, so rustc puts them in the codegen unit that
///   holds its `solve`.
/// - The kernel makes its context generic over `ISA`, so each instance of `solve` has one caller.
/// - Slices are direct arguments of a function that is never inlined, so they stay `noalias`.
macro_rules! vectorized {
    (
        $vis:vis fn $name:ident<P: $problem:path $(, $generic:ident: $bound:path)*>(
            $($arg:ident: $type:ty),* $(,)?
        ) -> $result:ty = $kernel:ident;
    ) => {
        #[inline(always)]
        $vis fn $name<P: $problem $(, $generic: $bound)*>(
            simd: $crate::Simd,
            problem: &P,
            $($arg: $type),*
        ) -> $result {
            // `Self` is always `P`; it only decides the codegen unit.
            trait Copies {
                #[inline(never)]
                fn portable<P: $problem $(, $generic: $bound)*>(
                    problem: &P,
                    $($arg: $type),*
                ) -> $result {
                    $kernel::<P, $($generic,)* 0>(problem, $($arg),*)
                }

                #[cfg(target_arch = "x86_64")]
                #[inline(never)]
                #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
                unsafe fn avx2<P: $problem $(, $generic: $bound)*>(
                    problem: &P,
                    $($arg: $type),*
                ) -> $result {
                    $kernel::<P, $($generic,)* { $crate::runtime::dispatch::AVX2 }>(problem, $($arg),*)
                }

                #[cfg(target_arch = "x86_64")]
                #[inline(never)]
                #[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
                #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl")]
                unsafe fn avx512<P: $problem $(, $generic: $bound)*>(
                    problem: &P,
                    $($arg: $type),*
                ) -> $result {
                    $kernel::<P, $($generic,)* 2>(problem, $($arg),*)
                }
            }
            impl<P> Copies for P {}

            match simd {
                #[cfg(target_arch = "x86_64")]
                // SAFETY: a `Simd` only reports features that the CPU was seen to have.
                _ if simd.has_avx512() => unsafe { <P as Copies>::avx512(problem, $($arg),*) },
                #[cfg(target_arch = "x86_64")]
                // SAFETY: as above.
                _ if simd.has_avx2() => unsafe { <P as Copies>::avx2(problem, $($arg),*) },
                _ => <P as Copies>::portable(problem, $($arg),*),
            }
        }
    };
}

pub(crate) use vectorized;

/// The best of `values`, if there are any.
pub(crate) fn best_in_slice<const MAX: bool, V: Objective + Clone>(
    simd: Simd,
    values: &[V],
) -> Option<V> {
    trait Direction {
        const MAX: bool;
    }

    struct Towards<const MAX: bool>;

    impl<const MAX: bool> Direction for Towards<MAX> {
        const MAX: bool = MAX;
    }

    trait Value: Objective + Clone {}

    impl<V: Objective + Clone> Value for V {}

    #[inline(always)]
    fn kernel<P: Direction, V: Value, const ISA: u8>(_: &P, values: &[V]) -> Option<V> {
        let values = values.iter().cloned();
        if P::MAX {
            V::best_of::<true, _>(ISA == AVX2, values, Ok)
        } else {
            V::best_of::<false, _>(ISA == AVX2, values, Ok)
        }
        .ok()?
    }

    vectorized! {
        fn best<P: Direction, V: Value>(values: &[V]) -> Option<V> = kernel;
    }

    best(simd, &Towards::<MAX>, values)
}
