//! The x86 instruction for each operation of [`Lanes`].

#[cfg(target_arch = "x86")]
use core::arch::x86::*;
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::*;

use fearless_simd::{Avx2, Avx512, Level, SimdInto, Sse2, Sse4_2, kernel};

use super::Lanes;

/// The 256-bit level of a CPU that has 512 bits.
#[inline(always)]
pub fn narrowed(level: Avx512) -> Avx2 {
    Level::Avx512(level).as_avx2().expect("AVX-512 includes AVX2")
}

macro_rules! instructions {
    ($level:ident, $register:ident, shuffles = $shuffles:literal, zip = [$low:ident, $high:ident], $($name:ident = $instruction:ident),+) => {
        impl Lanes for $level {
            const SHUFFLES_BYTES: bool = $shuffles;

            $(instructions!(@$name $level $register $instruction);)+

            #[inline(always)]
            fn prefetch(self, address: *const i8) {
                kernel!(
                    #[inline(always)]
                    fn call(_level: $level, address: *const i8) {
                        _mm_prefetch::<_MM_HINT_T0>(address);
                    }
                );
                call(self, address);
            }

            #[inline(always)]
            fn zip_within_blocks(self, a: Self::u8s, b: Self::u8s) -> (Self::u8s, Self::u8s) {
                (
                    instructions!(@call self, a, b, $level $register $low),
                    instructions!(@call self, a, b, $level $register $high),
                )
            }
        }
    };
    (@call $token:ident, $a:ident, $b:ident, $level:ident $register:ident $instruction:ident) => {{
        kernel!(
            #[inline(always)]
            fn call(_level: $level, a: $register, b: $register) -> $register {
                $instruction(a, b)
            }
        );
        call($token, $a.into(), $b.into()).simd_into($token)
    }};
    (@fn $name:ident($a:ident, $b:ident) -> $result:ident, $($how:ident)+) => {
        #[inline(always)]
        fn $name(self, a: Self::$a, b: Self::$b) -> Self::$result {
            instructions!(@call self, a, b, $($how)+)
        }
    };
    (@mul_high $($how:ident)+) => { instructions!(@fn mul_high(i16s, i16s) -> i16s, $($how)+); };
    (@mul_round $($how:ident)+) => { instructions!(@fn mul_round(i16s, i16s) -> i16s, $($how)+); };
    (@dot_pairs $($how:ident)+) => { instructions!(@fn dot_pairs(u8s, i8s) -> i16s, $($how)+); };
    (@average $($how:ident)+) => { instructions!(@fn average(u8s, u8s) -> u8s, $($how)+); };
    (@average_words $($how:ident)+) => { instructions!(@fn average_words(u16s, u16s) -> u16s, $($how)+); };
    (@sum_abs_diff $($how:ident)+) => { instructions!(@fn sum_abs_diff(u8s, u8s) -> u64s, $($how)+); };
    (@pack $($how:ident)+) => { instructions!(@fn pack_within_blocks(i16s, i16s) -> u8s, $($how)+); };
}

instructions!(
    Sse2,
    __m128i,
    shuffles = false,
    zip = [_mm_unpacklo_epi8, _mm_unpackhi_epi8],
    mul_high = _mm_mulhi_epi16,
    average = _mm_avg_epu8,
    average_words = _mm_avg_epu16,
    sum_abs_diff = _mm_sad_epu8,
    pack = _mm_packus_epi16
);

instructions!(
    Sse4_2,
    __m128i,
    shuffles = true,
    zip = [_mm_unpacklo_epi8, _mm_unpackhi_epi8],
    mul_high = _mm_mulhi_epi16,
    mul_round = _mm_mulhrs_epi16,
    dot_pairs = _mm_maddubs_epi16,
    average = _mm_avg_epu8,
    average_words = _mm_avg_epu16,
    sum_abs_diff = _mm_sad_epu8,
    pack = _mm_packus_epi16
);

instructions!(
    Avx2,
    __m256i,
    shuffles = true,
    zip = [_mm256_unpacklo_epi8, _mm256_unpackhi_epi8],
    mul_high = _mm256_mulhi_epi16,
    mul_round = _mm256_mulhrs_epi16,
    dot_pairs = _mm256_maddubs_epi16,
    average = _mm256_avg_epu8,
    average_words = _mm256_avg_epu16,
    sum_abs_diff = _mm256_sad_epu8,
    pack = _mm256_packus_epi16
);

instructions!(
    Avx512,
    __m512i,
    shuffles = true,
    zip = [_mm512_unpacklo_epi8, _mm512_unpackhi_epi8],
    mul_high = _mm512_mulhi_epi16,
    mul_round = _mm512_mulhrs_epi16,
    dot_pairs = _mm512_maddubs_epi16,
    average = _mm512_avg_epu8,
    average_words = _mm512_avg_epu16,
    sum_abs_diff = _mm512_sad_epu8,
    pack = _mm512_packus_epi16
);
