//! Compiles an inner loop once for each instruction set, and picks one at run time.

/// The `ISA` of a kernel that is compiled for AVX2.
pub(crate) const AVX2: u8 = 1;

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
        fn $name:ident<P: $problem:path $(, $generic:ident: $bound:path)*>(
            $($arg:ident: $type:ty),* $(,)?
        ) -> $result:ty = $kernel:ident;
    ) => {
        #[inline(always)]
        fn $name<P: $problem $(, $generic: $bound)*>(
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
