//! The product over GF(2) with the affine instruction of GFNI.
//!
//! One instruction multiplies an 8 × 8 block of the left factor by eight such blocks of the right:
//! 4,096 products, with no table to build. A block is a 64-bit word with a row in each byte.

#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m512i, _mm512_gf2p8affine_epi64_epi8, _mm512_or_si512, _mm512_set1_epi64,
    _mm512_setzero_si512, _mm512_test_epi64_mask, _mm512_unpackhi_epi8, _mm512_unpacklo_epi8,
    _mm512_xor_si512,
};

use super::layout::Product;
use super::lines::{LINE, Line, load, store};
use crate::simd::{Level, level, prefetch};

/// Eight lines: eight rows, or their 64 blocks.
type Tile = [__m512i; 8];

/// Adds the product and says so, if the processor has the instructions.
pub(super) fn try_add_product(sums: &mut [&mut [u8]], product: &Product<'_, u8>) -> bool {
    if level() == Level::Gfni {
        // SAFETY: `level` names only instruction sets that it has detected.
        unsafe { add_product(sums, product) };
    }
    level() == Level::Gfni
}

#[target_feature(enable = "avx512f,avx512bw,gfni")]
fn add_product(sums: &mut [&mut [u8]], product: &Product<'_, u8>) {
    let (mut left, mut right) = (Vec::new(), Vec::new());
    for (from, rows) in (product.offset / 8..).step_by(LINE).zip(product.right.chunks(8 * LINE)) {
        left.clear();
        for (tile, rows) in product.left.chunks(8).enumerate() {
            let lines = gather(|i| rows.get(i).map(|row| load(row, from)));
            if !is_zero(&lines) {
                // SAFETY: both types are 512 bytes of plain integers.
                left.push((tile, unsafe {
                    std::mem::transmute::<Tile, [i64; LINE]>(shuffle::<3>(lines))
                }));
            }
        }
        for at in product.cells.clone().step_by(LINE) {
            right.clear();
            for (byte, rows) in rows.chunks(8).enumerate() {
                let lines = gather(|i| rows.get(7 - i).copied().flatten().map(|row| load(row, at)));
                if !is_zero(&lines) {
                    right.push((block_of_byte(byte), transposed_blocks(lines)));
                }
            }
            if right.is_empty() {
                continue;
            }
            for (tile, blocks) in &left {
                let lines = shuffle::<4>(multiply(blocks, &right));
                for (sum, line) in sums[8 * tile..].iter_mut().zip(lines) {
                    prefetch(sum, at + 2 * LINE);
                    let line = _mm512_xor_si512(line, register(load(sum, at)));
                    // SAFETY: both types are 64 bytes of plain integers.
                    store(sum, at, unsafe { std::mem::transmute::<__m512i, Line>(line) });
                }
            }
        }
    }
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,gfni")]
fn multiply(left: &[i64; LINE], right: &[(usize, Tile)]) -> Tile {
    let mut total = [_mm512_setzero_si512(); 8];
    for (block, matrices) in right {
        let rows = _mm512_set1_epi64(left[block % LINE]);
        for i in 0..8 {
            total[i] =
                _mm512_xor_si512(total[i], _mm512_gf2p8affine_epi64_epi8::<0>(rows, matrices[i]));
        }
    }
    total
}

/// The blocks of eight rows given from last to first, as the instruction wants its matrices.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,gfni")]
fn transposed_blocks(lines: Tile) -> Tile {
    let mut blocks = shuffle::<3>(lines);
    for block in &mut blocks {
        *block =
            _mm512_gf2p8affine_epi64_epi8::<0>(_mm512_set1_epi64(0x0102_0408_1020_4080), *block);
    }
    blocks
}

/// Perfect shuffles of the 128 bytes that the lines have in each lane.
///
/// Each rotates the seven bits of a byte's position. Three turn rows into blocks, and four more turn them back.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn shuffle<const ROUNDS: usize>(mut lines: Tile) -> Tile {
    for _ in 0..ROUNDS {
        let old = lines;
        for i in 0..4 {
            lines[2 * i] = _mm512_unpacklo_epi8(old[i], old[i + 4]);
            lines[2 * i + 1] = _mm512_unpackhi_epi8(old[i], old[i + 4]);
        }
    }
    lines
}

/// Which of the 64 blocks holds this byte of the rows, after three shuffles.
fn block_of_byte(byte: usize) -> usize {
    byte % 16 / 2 * 8 + byte / 16 * 2 + byte % 2
}

#[inline(always)]
fn register(line: &Line) -> __m512i {
    // SAFETY: both types are 64 bytes of plain integers.
    unsafe { std::mem::transmute::<Line, __m512i>(*line) }
}

/// Eight lines, a missing one as zero.
#[inline(always)]
fn gather<'a>(line: impl Fn(usize) -> Option<&'a Line>) -> Tile {
    let mut lines = [register(&[0; LINE]); 8];
    for (i, slot) in lines.iter_mut().enumerate() {
        *slot = register(line(i).unwrap_or(&[0; LINE]));
    }
    lines
}

#[inline]
#[target_feature(enable = "avx512f")]
fn is_zero(lines: &Tile) -> bool {
    let mut any = lines[0];
    for &line in &lines[1..] {
        any = _mm512_or_si512(any, line);
    }
    _mm512_test_epi64_mask(any, any) == 0
}
